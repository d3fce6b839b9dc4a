import { type Expression, fromJSON, ModelBuilder, type Problem } from '@conepath/model';

/** Seeded draws, from Park and Miller's generator. */
export class Draws {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + (Math.abs(Math.imul(seed + 1, 0x9e3779b1)) % 2147483646);
  }

  uniform(lo = 0, hi = 1): number {
    this.state = (this.state * 48271) % 2147483647;
    return lo + ((hi - lo) * this.state) / 2147483647;
  }

  integer(lo: number, hi: number): number {
    return Math.floor(this.uniform(lo, hi + 1));
  }

  vector(length: number, lo = -1, hi = 1): number[] {
    return Array.from({ length }, () => this.uniform(lo, hi));
  }

  matrix(rows: number, cols: number): number[][] {
    return Array.from({ length: rows }, () => this.vector(cols));
  }
}

const zeros = (length: number): number[] => new Array(length).fill(0);
const dot = (u: number[], v: number[]): number => u.reduce((sum, entry, k) => sum + entry * v[k], 0);

interface Market {
  readonly m: ModelBuilder;
  readonly risks: Expression[];
  readonly gain: Expression;
}

/** The first `riskless` assets have no risk. */
function market(draws: Draws, assets: number, periods: number, upper?: number, riskless = 0): Market {
  const m = new ModelBuilder();
  const weights = m.variables('w', assets, { lower: 0, upper });
  m.equal('budget', m.sum(weights), 1);
  const risks = draws.matrix(periods, assets).map((row, i) =>
    m.dot(
      row.map((v, j) => (j < riskless ? 0 : v + (i % 2))),
      weights,
    ),
  );
  return { m, risks, gain: m.dot(draws.vector(assets), weights) };
}

function frontier({ m, risks, gain }: Market): Problem {
  const risk = m.variable('risk');
  m.normAtMost('cone', risks, risk);
  m.minimize(risk.minus(gain.times(m.eps)));
  return m.build();
}

/** min ‖y − Xβ‖ + ε‖β‖₁, with β split into its two signs. */
export function lasso(X: number[][], y: number[]): Problem {
  const [n, p] = [X.length, X[0].length];
  return fromJSON({
    cones: [n + 1, ...zeros(2 * p).fill(1)],
    A: X.map((row, i) => [...zeros(n + 1).fill(1, i + 1, i + 2), ...row, ...row.map((v) => -v)]),
    b: y,
    c: zeros(1 + n + 2 * p).fill(1, 0, 1),
    cBar: zeros(1 + n + 2 * p).fill(1, n + 1),
  });
}

/** Any shape of rows and columns, around a point that is inside the primal and the dual cone. */
function unstructured(draws: Draws, size: number, entry: () => number): Problem {
  const [free, width, scalars] = [draws.integer(0, 2), draws.integer(3, 5), draws.integer(2, size)];
  const [rows, cols] = [free + draws.integer(1, Math.ceil(0.6 * (width + scalars))), free + width + scalars];
  const vector = (length: number): number[] => zeros(length).map(entry);
  const inside = (): number[] => [2 * width, ...vector(width - 1), ...vector(scalars).map((v) => 1 + Math.abs(v))];
  const A = zeros(rows).map(() => vector(cols));
  const [x, y, s] = [[...vector(free), ...inside()], vector(rows), [...zeros(free), ...inside()]];
  const columnOf = (j: number): number[] => A.map((row) => row[j]);
  return fromJSON({
    free,
    cones: [width, ...zeros(scalars).fill(1)],
    A,
    b: A.map((row) => dot(row, x)),
    c: s.map((v, j) => v + dot(columnOf(j), y)),
    ...(draws.uniform() < 0.5 ? { cBar: vector(cols) } : { bBar: vector(rows) }),
  });
}

type Family = (draws: Draws, size: number) => Problem;

/** Problems that the closed form traces from end to end. */
export const closedFormFamilies: Record<string, Family> = {
  frontier: (draws, size) => frontier(market(draws, size, 2 * size)),
  'frontier with caps': (draws, size) => frontier(market(draws, size, 2 * size, draws.uniform(1.5, 3) / size)),
  lasso: (draws, size) => lasso(draws.matrix(2 * size, size), draws.vector(2 * size)),
  'quadratic objective'(draws, size) {
    const { m, risks, gain } = market(draws, size, 2 * size, draws.uniform(1.5, 3) / size);
    m.minimize(m.sum(risks.map((risk) => risk.times(risk))).minus(gain.times(m.eps)));
    return m.build();
  },
  'target return'(draws, size) {
    const { m, risks, gain } = market(draws, size, 2 * size);
    m.atLeast('target', gain, m.eps);
    m.minimize(m.sum(risks.map((risk) => risk.times(risk))));
    return m.build();
  },
  'frontier with round caps': (draws, size) => frontier(market(draws, size, 2 * size, 1 / draws.integer(2, size - 1))),
  'wide lasso': (draws, size) => lasso(draws.matrix(size, 3 * size), draws.vector(size)),
  'lasso with equal columns': (draws, size) =>
    lasso(
      draws.matrix(2 * size, size).map((row) => [...row, row[0], -row[1]]),
      draws.vector(2 * size),
    ),
};

/** Problems with stretches or events that only the general tracer can settle. */
export const mixedFamilies: Record<string, Family> = {
  'frontier of few periods': (draws, size) => frontier(market(draws, 2 * size, Math.ceil(size / 2))),
  'frontier with cash': (draws, size) => frontier(market(draws, size, 2 * size, undefined, 1)),
  'risk budget'(draws, size) {
    const { m, risks, gain } = market(draws, size, 2 * size);
    m.normAtMost('cone', risks, m.eps);
    m.maximize(gain);
    return m.build();
  },
  'real data': (draws, size) => unstructured(draws, size, () => draws.uniform(-1, 1)),
  'integer data': (draws, size) => unstructured(draws, size, () => [-1, 0, 0, 0, 1, 1, 2][draws.integer(0, 6)]),
};
