import { exact } from '../exact/exact.js';
import type { Proof } from '../exact/result.js';
import { classify } from './classify.js';
import { interval } from './interval.js';
import { type PaperProblemName, paperProblem } from './problems.js';
import { PRINTED_DERIVATIVES, PRINTED_PARTITIONS, PRINTED_TABLES, type PrintedTable } from './published.js';
import { Clock, type RunOptions } from './start.js';

/** The columns of Tables 1 to 4 that belong to the method, and not to the solver of (19). */
export interface PaperFigures {
  readonly eps: number;
  readonly delta: number;
  readonly sigmaMin: number;
  /** To the end of the interval. The paper prints none in row 0. */
  readonly distance: number | null;
}

export interface PaperTable {
  /** From 1 to 4. */
  readonly table: number;
  readonly problem: PaperProblemName;
  readonly direction: 'backward' | 'forward';
  /** `computed` is `null` if the work was stopped before row k. */
  readonly rows: readonly {
    readonly k: number;
    readonly published: PaperFigures;
    readonly computed: PaperFigures | null;
  }[];
  /** Explains the differences. */
  readonly note: string;
}

export interface PaperResults {
  /** `partial` if the work was stopped. */
  readonly status: 'complete' | 'partial';
  readonly tables: readonly PaperTable[];
  /** Table 5. */
  readonly derivatives: {
    readonly problem: PaperProblemName;
    readonly rows: readonly { readonly order: number; readonly published: number; readonly computed: number | null }[];
    readonly note: string;
  };
  readonly partitions: readonly {
    readonly problem: PaperProblemName;
    /** What the paper states. */
    readonly published: string;
    readonly computed: Pick<Proof, 'status' | 'domain' | 'pieces'>;
  }[];
}

/** Recomputes Tables 1 to 5 of Mohammad-Nezhad and Terlaky and the partitions of their six problems, beside the published figures. */
export function reproducePaper(options: RunOptions = {}): PaperResults {
  const clock = new Clock(options);
  const tables = PRINTED_TABLES.map((printed, k) => ({ table: k + 1, ...reproduceTable(printed, clock) }));
  const derivatives = reproduceDerivatives(clock);
  const partitions = PRINTED_PARTITIONS.map(({ problem, statement }) => {
    const { status, domain, pieces } = exact(paperProblem(problem), clock.limits);
    return { problem, published: statement, computed: { status, domain, pieces } };
  });
  const isWhole =
    [...tables, derivatives].every(({ rows }) => rows.every(({ computed }) => computed !== null)) &&
    partitions.every(({ computed }) => computed.status === 'complete');
  return { status: isWhole ? 'complete' : 'partial', tables, derivatives, partitions };
}

function reproduceTable(
  { problem, direction, limit, rows, note }: PrintedTable,
  clock: Clock,
): Omit<PaperTable, 'table'> {
  const [[, at], [maxIterations]] = [rows[0], rows[rows.length - 1]];
  const iterates = interval(paperProblem(problem), { at, maxIterations, ...clock.limits })[direction];
  const computed = (k: number): PaperFigures | null => {
    if (k >= iterates.length) return null;
    const { eps, delta, sigmaMin } = iterates[k];
    return { eps, delta, sigmaMin, distance: Math.abs(eps - limit) };
  };
  const compared = rows.map(([k, eps, delta, sigmaMin, distance = null]) => ({
    k,
    published: { eps, delta, sigmaMin, distance },
    computed: computed(k),
  }));
  return { problem, direction, rows: compared, note };
}

function reproduceDerivatives(clock: Clock): PaperResults['derivatives'] {
  const { problem, at, values, note } = PRINTED_DERIVATIVES;
  const { tests } = classify(paperProblem(problem), { at, orders: values.length, ...clock.limits });
  const rows = values.map((published, k) => ({ order: k + 1, published, computed: tests[0]?.derivatives[k] ?? null }));
  return { problem, rows, note };
}
