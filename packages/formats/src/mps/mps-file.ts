import type { ModelCone, Sense } from '@conepath/model';
import { EntryList, nearestName, quote } from '@conepath/model/internal';
import type { MpsLines } from './mps-lines.js';

/** The rows or the columns, in the order in which they first appear. */
export class NameTable {
  readonly names: string[] = [];
  readonly #indices = new Map<string, number>();

  constructor(private readonly noun: 'row' | 'column') {}

  find(name: string): number | undefined {
    return this.#indices.get(name);
  }

  add(name: string): number {
    this.#indices.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  /** The index of the name that is token k. */
  at(lines: MpsLines, k: number): number {
    const name = lines.word(k);
    const index = this.#indices.get(name);
    if (index !== undefined) return index;
    const nearest = nearestName(name, this.names);
    throw lines.error(`unknown ${this.noun} ${quote(name)}${nearest ? `; the nearest is ${quote(nearest)}` : ''}`);
  }
}

/** Entries with the line that gave each one. */
export class LocatedEntries extends EntryList {
  readonly lines: number[] = [];
}

/** A section of quadratic terms, as it is written. Without a row it belongs to the objective. */
export interface QuadraticSection {
  readonly keyword: string;
  readonly line: number;
  readonly row?: number;
  readonly entries: LocatedEntries;
}

/** What the sections of an MPS file say, before it is interpreted. N rows are still among the rows. */
export class MpsFile {
  sense?: Sense;
  objectiveName?: { readonly name: string; readonly line: number };
  readonly rows = new NameTable('row');
  readonly rowKinds: string[] = [];
  readonly columns = new NameTable('column');
  readonly entries = new LocatedEntries();
  readonly rhs = new Map<number, { readonly value: number; readonly line: number }>();
  readonly ranges = new Map<number, { readonly value: number; readonly line: number }>();
  readonly lower = new Map<number, number>();
  readonly upper = new Map<number, number>();
  /** The integer columns, each with the line that made it so. */
  readonly integers = new Map<number, number>();
  readonly quadratics: QuadraticSection[] = [];
  readonly cones: (ModelCone & { readonly line: number; readonly members: number[] })[] = [];
  readonly warnings: string[] = [];
}
