import { EntryList } from '../entries.js';
import type { Model, ModelCone, ModelQuadratic } from '../model.js';
import type { Sense } from '../problem.js';
import type { Polynomial } from './polynomial.js';

/** lower ≤ sign · body ≤ upper. An entry of a cone is its body, and has the sign −1 and no limits. */
export interface DraftRow {
  readonly body: Polynomial;
  readonly sign: 1 | -1;
  readonly lower: number;
  readonly upper: number;
}

/** A cone on the named row `head`, and on the `count` unnamed rows from `first` on. */
export interface DraftCone {
  readonly name: string;
  readonly rotated: boolean;
  readonly head: number;
  readonly first: number;
  readonly count: number;
}

/** What a builder has been told so far. */
export interface Draft {
  readonly variables: Map<string, { readonly lower: number; readonly upper: number }>;
  readonly rows: Map<string, DraftRow>;
  readonly unnamedRows: DraftRow[];
  readonly cones: DraftCone[];
}

export function draftToModel(draft: Draft, sense: Sense, objective: Polynomial): Model {
  const bounds = [...draft.variables.values()];
  const rows = [...draft.rows.values(), ...draft.unnamedRows];
  const dense = (terms: Map<number, number>) => Float64Array.from(bounds, (_, j) => terms.get(j) ?? 0);

  const entries = new EntryList();
  const quadratics: ModelQuadratic[] = [];
  if (objective.quadratic.length > 0) quadratics.push({ row: 'objective', terms: objective.quadratic });
  rows.forEach(({ body, sign }, row) => {
    for (const [j, factor] of body.linear) entries.add(row, j, sign * factor);
    if (body.quadratic.length > 0) quadratics.push({ row, terms: body.quadratic });
  });
  const sides = rows.map(writtenSide);
  const hasEps = [objective, ...rows.map(({ body }) => body)].some((p) => p.constantBar !== 0 || p.linearBar.size > 0);
  const direction = {
    cost: dense(objective.linearBar),
    rhs: Float64Array.from(rows, ({ body, sign }) => 0 - sign * body.constantBar),
    constant: objective.constantBar,
  };
  return {
    sense,
    constant: objective.constant,
    variables: {
      names: [...draft.variables.keys()],
      cost: dense(objective.linear),
      lower: Float64Array.from(bounds, ({ lower }) => lower),
      upper: Float64Array.from(bounds, ({ upper }) => upper),
    },
    rows: {
      names: [...draft.rows.keys()],
      rhs: Float64Array.from(rows, ({ body, sign }, i) => sides[i] - sign * body.constant),
      lower: Float64Array.from(rows, ({ lower }, i) => lower - sides[i]),
      upper: Float64Array.from(rows, ({ upper }, i) => upper - sides[i]),
    },
    A: entries.toMatrix(rows.length, bounds.length),
    cones: draft.cones.map((cone) => modelCone(cone, draft.rows.size)),
    quadratics,
    direction: hasEps ? direction : undefined,
    shown: { variables: bounds.length, rows: draft.rows.size },
  };
}

/** The limit that counts as a row's right-hand side: the one nearer to 0, so that a huge other one rounds nothing away. */
function writtenSide({ lower, upper }: DraftRow): number {
  const side = Math.abs(lower) <= Math.abs(upper) ? lower : upper;
  return Number.isFinite(side) ? side : 0;
}

function modelCone({ name, rotated, head, first, count }: DraftCone, namedRows: number): ModelCone {
  const members = [head, ...Array.from({ length: count }, (_, k) => namedRows + first + k)];
  return { name, rotated, of: 'rows', members, isConstraint: true };
}
