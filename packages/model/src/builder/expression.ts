import type { Entries } from '../entries.js';
import { InputError } from '../input-error.js';
import { asNumber, mismatch } from '../validate.js';

/** Wherever an expression is taken, so is a number. */
export type Operand = Expression | number;

/** A product of up to two variables, or of ε and up to one variable. */
export interface Monomial {
  readonly variables: readonly Variable[];
  readonly hasEps: boolean;
  /** If present, this stands for a whole quadratic form, whose indices refer to `variables`. It saves an object a term. */
  readonly form?: Entries;
}

const ONE: Monomial = { variables: [], hasEps: false };

let created = 0;

/** A sum of multiples of earlier expressions and of monomials. Nothing is copied, so a long chain takes linear time. */
interface Node {
  readonly id: number;
  readonly parts: readonly (Node | Monomial)[];
  readonly factors: readonly number[];
}

const NODE = Symbol('node');

/** A polynomial of degree up to 2 in the variables and ε. It never changes: each method returns a new one. */
export class Expression {
  /** @internal */
  readonly [NODE]: Node;

  /** @internal Expressions come from a `ModelBuilder`, and from the methods of other expressions. */
  constructor(parts: Node['parts'], factors: readonly number[]) {
    this[NODE] = { id: created++, parts, factors };
  }

  plus(other: Operand): Expression {
    return combine([this, other], [1, 1]);
  }

  minus(other: Operand): Expression {
    return combine([this, other], [1, -1]);
  }

  /** The product with a number, with ε, or with another linear expression. */
  times(other: Operand): Expression {
    if (!(other instanceof Expression)) return combine([this], [asNumber(other, 'a factor')]);
    const parts: Monomial[] = [];
    const factors: number[] = [];
    const right = expand(other);
    for (const [a, u] of expand(this)) {
      for (const [b, v] of right) {
        parts.push(product(a, b));
        factors.push(u * v);
      }
    }
    return new Expression(parts, factors);
  }

  /** JavaScript has no operators for objects, so `x + y` would silently be text, and `2 * x` would be NaN. */
  valueOf(): never {
    throw new InputError('an expression does not work with + − * /: use plus, minus and times');
  }
}

export class Variable extends Expression {
  readonly name: string;
  /** The variable's place in a result's x and s. */
  readonly index: number;

  /** @internal */
  constructor(name: string, index: number) {
    const variables: Variable[] = [];
    super([{ variables, hasEps: false }], [1]);
    variables.push(this);
    this.name = name;
    this.index = index;
  }
}

export function epsilon(): Expression {
  return new Expression([{ variables: [], hasEps: true }], [1]);
}

export function formOf(variables: readonly Variable[], form: Entries): Expression {
  return new Expression([{ variables, hasEps: false, form }], [1]);
}

function product(a: Monomial, b: Monomial): Monomial {
  const variables = [...a.variables, ...b.variables];
  const epsilons = Number(a.hasEps) + Number(b.hasEps);
  if (epsilons > 1) throw new InputError('a product holds ε twice, but the data must be linear in ε');
  const degree = (a.form ? 2 : a.variables.length) + (b.form ? 2 : b.variables.length);
  if (degree > 2) throw new InputError('a product of more than two variables is not supported');
  if (degree + epsilons > 2) throw new InputError('ε cannot multiply a quadratic term');
  return { variables, hasEps: epsilons > 0, form: a.form ?? b.form };
}

/** Σ factors[k] · operands[k]. */
export function combine(operands: ArrayLike<Operand>, factors: ArrayLike<number>): Expression {
  const parts = Array.from(operands, (operand) => {
    if (operand instanceof Expression) return operand[NODE];
    if (Number.isFinite(operand)) return ONE;
    throw mismatch('a term', 'an expression or a finite number', operand);
  });
  return new Expression(
    parts,
    parts.map((part, k) => (part === ONE ? factors[k] * (operands[k] as number) : factors[k])),
  );
}

/** The monomials of an expression, with their factors. A part that is used many times is still visited once. */
export function expand(expression: Expression): Map<Monomial, number> {
  const weights = new Map<Node, number>([[expression[NODE], 1]]);
  for (const { parts } of weights.keys()) {
    for (const part of parts) if ('id' in part && !weights.has(part)) weights.set(part, 0);
  }
  const monomials = new Map<Monomial, number>();
  // A node is younger than its parts, so from the youngest down, each has its whole weight when its turn comes.
  for (const node of [...weights.keys()].sort((a, b) => b.id - a.id)) {
    const weight = weights.get(node) as number;
    node.parts.forEach((part, k) => {
      const share = weight * node.factors[k];
      if ('id' in part) weights.set(part, (weights.get(part) as number) + share);
      else monomials.set(part, (monomials.get(part) ?? 0) + share);
    });
  }
  for (const [monomial, factor] of monomials) if (factor === 0) monomials.delete(monomial);
  return monomials;
}
