import { EntryList } from '../entries.js';
import { InputError } from '../input-error.js';
import { quote } from '../validate.js';
import { type Expression, expand, type Variable } from './expression.js';

/** An expression sorted by the kind of term, with variables by index. A "bar" part is the one that ε multiplies. */
export interface Polynomial {
  constant: number;
  constantBar: number;
  readonly linear: Map<number, number>;
  readonly linearBar: Map<number, number>;
  readonly quadratic: EntryList;
}

/** `own` lists the builder's variables, and `place` names the expression in messages. */
export function toPolynomial(expression: Expression, own: readonly Variable[], place: string): Polynomial {
  const sum: Polynomial = {
    constant: 0,
    constantBar: 0,
    linear: new Map(),
    linearBar: new Map(),
    quadratic: new EntryList(),
  };
  for (const [{ variables, hasEps, form }, factor] of expand(expression)) {
    if (!Number.isFinite(factor)) throw new InputError(`${place} has a coefficient that overflows`);
    const foreign = variables.find((variable) => own[variable.index] !== variable);
    if (foreign) throw new InputError(`${place} holds the variable ${quote(foreign.name)} of another builder`);
    if (form) {
      const { i, j, v } = form;
      for (let k = 0; k < v.length; k++) sum.quadratic.add(variables[i[k]].index, variables[j[k]].index, factor * v[k]);
    } else if (variables.length === 2) sum.quadratic.add(variables[0].index, variables[1].index, factor);
    else if (variables.length === 0) sum[hasEps ? 'constantBar' : 'constant'] += factor;
    else {
      const terms = hasEps ? sum.linearBar : sum.linear;
      terms.set(variables[0].index, (terms.get(variables[0].index) ?? 0) + factor);
    }
  }
  return sum;
}
