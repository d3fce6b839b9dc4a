import type { Axis, ReadableTable } from '@conepath/report';
import type { Pair } from '@conepath/report/internal';

// What the page and its worker tell each other. All of it is plain data.

export type Task = 'sweep' | 'frontier' | 'lasso';

export type Setting =
  | 'from'
  | 'to'
  | 'cost'
  | 'rhs'
  | 'relax'
  | 'returns'
  | 'annualize'
  | 'minWeight'
  | 'maxWeight'
  | 'targetRisk'
  | 'targetReturn'
  | 'riskFree'
  | 'target'
  | 'groups'
  | 'exclude'
  | 'encoding'
  | 'decimal'
  | 'dateOrder';

/** The form's fields as they were typed. An empty one is not set. */
export type Settings = Readonly<Partial<Record<Setting, string>>>;

export interface Job {
  readonly name: string;
  readonly content: string | Uint8Array;
  readonly task: Task;
  readonly settings: Settings;
}

/** What the page shows of a whole path. */
export interface Overview {
  readonly title: string;
  readonly summary: string;
  readonly cautions: readonly string[];
  readonly notes: readonly string[];
  readonly tables: readonly ReadableTable[];
  /** `null` if the domain is empty. */
  readonly axis: Axis | null;
  readonly domain: { readonly lo: number; readonly hi: number } | null;
  readonly transitions: readonly number[];
  /** For a problem whose feasible region can be drawn: its variables, and the pair that shows most. */
  readonly region: { readonly variables: readonly string[]; readonly pair: Pair } | null;
}

export type Outcome = { readonly overview: Overview } | { readonly error: string };

/** What the page shows of one ε. */
export interface Snapshot {
  readonly piece: string;
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly entries: readonly { readonly name: string; readonly text: string; readonly share: number }[];
  /** How many entries are left out, in words. */
  readonly omitted: string;
  readonly labels: readonly { readonly name: string; readonly label: string }[];
  readonly risk: number | null;
  /** The whole solution, if the feasible region can be drawn. */
  readonly x: Float64Array | null;
}

export type FileKind = 'csv' | 'json' | 'svg' | 'html';
