import * as v from 'valibot';

// The fields that the pictures and tables read. The objects are loose, so that what a later release adds is kept.

const LABELS: ReadonlySet<unknown> = new Set(['B', 'N', 'R', 'T1', 'T2', 'T3']);

const finite = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const strings = v.array(v.string());
const infinity = v.pipe(v.picklist(['Infinity', '-Infinity']), v.transform(Number));
const extended = v.union([v.number(), infinity]);
/** JSON has no NaN, and holds `null` in its place. */
const uncertain = v.union([
  extended,
  v.pipe(
    v.null(),
    v.transform(() => Number.NaN),
  ),
]);

/** One check for a whole list, since a schema for each of millions of entries is slow. */
function listOf<Entry>(what: string, fits: (entry: unknown) => boolean): v.GenericSchema<Entry[]> {
  return v.custom<Entry[]>((list) => Array.isArray(list) && list.every(fits), `expected a list of ${what}`);
}

const samples = v.pipe(
  listOf<number | null>('numbers', (entry) => entry === null || Number.isFinite(entry)),
  v.transform((list) => list.map((entry) => entry ?? Number.NaN)),
);
const vector = v.pipe(
  samples,
  v.transform((list) => Float64Array.from(list)),
);
const partition = listOf<string>('labels', (entry) => LABELS.has(entry));
/** Not `v.record`, which drops names such as "constructor". */
const byName = v.custom<Record<string, number>>(
  (named) => typeof named === 'object' && named !== null && Object.values(named).every(Number.isFinite),
  'expected numbers by name',
);

const end = v.looseObject({
  attained: v.nullable(v.boolean()),
  beyond: v.picklist(['range', 'infeasible', 'unbounded', 'unknown']),
});
const span = { lo: extended, hi: extended };
const piece = v.variant('kind', [
  v.looseObject({ kind: v.picklist(['invariancy', 'nonlinearity']), ...span, partition }),
  v.looseObject({
    kind: v.literal('transition'),
    ...span,
    partition,
    changes: v.array(v.looseObject({ description: v.string() })),
    error: uncertain,
  }),
  v.looseObject({ kind: v.literal('unresolved'), ...span, reason: v.string() }),
]);

const series = v.array(v.looseObject({ name: v.string(), values: samples }));
const axis = v.pipe(
  v.looseObject({ lo: finite, hi: finite, knee: v.nullable(v.pipe(finite, v.gtValue(0))) }),
  v.check(({ lo, hi }) => lo < hi, 'expected lo to be less than hi'),
);

const path = {
  title: v.string(),
  status: v.picklist(['complete', 'partial', 'empty']),
  domain: v.nullable(v.looseObject({ ...span, loEnd: end, hiEnd: end })),
  pieces: v.array(piece),
  names: v.looseObject({ variables: strings, cones: strings }),
  verification: v.optional(
    v.looseObject({ disagreements: v.array(v.looseObject({ eps: extended, message: v.string() })) }),
  ),
  curves: v.looseObject({ axis, eps: samples, objective: samples, series, moving: count }),
};

const value = { status: v.string(), eps: extended, objective: uncertain };
const valuesWith = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.array(v.union([v.looseObject({ ...value, x: v.null() }), v.looseObject({ ...value, x: vector, ...entries })]));

const sweep = v.looseObject({
  kind: v.literal('sweep'),
  ...path,
  values: valuesWith({}),
  table: v.array(
    v.looseObject({
      kind: v.string(),
      ...span,
      eps: finite,
      objective: uncertain,
      note: v.string(),
      x: v.nullable(vector),
    }),
  ),
});

const portfolio = { eps: finite, risk: finite, return: finite, weights: byName };
const changes = { enters: strings, leaves: strings };
const used = v.looseObject({ used: count, dropped: count });

const frontier = v.looseObject({
  kind: v.literal('frontier'),
  ...path,
  warnings: strings,
  values: valuesWith(portfolio),
  assets: v.array(
    v.looseObject({ name: v.string(), risk: finite, return: finite, minWeight: finite, maxWeight: extended }),
  ),
  periods: used,
  annualize: finite,
  corners: v.array(
    v.looseObject({
      ...portfolio,
      ...changes,
      reachesMax: strings,
      leavesMax: strings,
      before: v.optional(v.looseObject(portfolio)),
    }),
  ),
  targets: v.array(
    v.looseObject({
      goal: v.picklist(['risk', 'return', 'sharpe']),
      value: finite,
      portfolio: v.nullable(v.looseObject({ ...portfolio, sharpe: v.optional(uncertain) })),
    }),
  ),
  curve: v.looseObject({
    risk: samples,
    return: samples,
    series,
    others: v.looseObject({ count, long: samples, short: samples }),
  }),
});

const fit = {
  eps: finite,
  lambda: finite,
  alpha: finite,
  residualNorm: finite,
  rSquared: finite,
  intercept: finite,
  coefficients: byName,
};

const lasso = v.looseObject({
  kind: v.literal('lasso'),
  ...path,
  warnings: strings,
  values: valuesWith(fit),
  target: v.string(),
  predictors: v.array(v.looseObject({ name: v.string(), group: v.string() })),
  rows: used,
  knots: v.array(v.looseObject({ ...fit, ...changes, before: v.optional(v.looseObject(fit)) })),
});

const side = v.looseObject({
  slope: v.nullable(extended),
  limit: v.nullable(extended),
  linear: v.nullable(v.boolean()),
  reason: v.optional(v.string()),
});
const ranges = v.array(v.looseObject({ name: v.string(), value: extended, down: side, up: side }));

const ranging = v.looseObject({
  kind: v.literal('ranging'),
  title: v.string(),
  status: v.picklist(['complete', 'partial', 'infeasible', 'unbounded', 'unresolved']),
  reason: v.optional(v.string()),
  objective: v.nullable(extended),
  variables: ranges,
  rows: ranges,
});

export const reportSchema = v.variant('kind', [sweep, frontier, lasso, ranging]);
