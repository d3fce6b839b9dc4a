import type { Label } from '@conepath/model';
import { labelName, pairLabel, UNKNOWN } from '@conepath/partition/internal';

/** The labels of all cones through time, as a log of changes, so that memory does not grow with pieces × cones. */
export class LabelHistory {
  /** The present labels, in which a cone of size 2 counts as two. */
  private readonly halves: Uint8Array;
  private readonly coneOfHalf: Int32Array;
  /** Triples of a cone, its old label and its new one. */
  private readonly log: number[] = [];
  private readonly present: Uint8Array;
  /** The labels after `cursor` entries of the log. */
  private readonly replayed: Uint8Array;
  private cursor = 0;

  constructor(private readonly sizes: Int32Array) {
    const owners: number[] = [];
    for (let cone = 0; cone < sizes.length; cone++) {
      owners.push(cone);
      if (sizes[cone] === 2) owners.push(cone);
    }
    this.coneOfHalf = Int32Array.from(owners);
    this.halves = new Uint8Array(owners.length).fill(UNKNOWN);
    this.present = new Uint8Array(sizes.length).fill(UNKNOWN);
    this.replayed = this.present.slice();
  }

  get now(): number {
    return this.log.length;
  }

  coneOf(half: number): number {
    return this.coneOfHalf[half];
  }

  labelOf(cone: number): Label {
    return nameOf(this.present[cone]);
  }

  set(half: number, code: number): void {
    const { halves, coneOfHalf, present } = this;
    const cone = coneOfHalf[half];
    halves[half] = code;
    const label =
      this.sizes[cone] === 2 ? pairLabel(code, halves[coneOfHalf[half - 1] === cone ? half - 1 : half + 1]) : code;
    this.log.push(cone, present[cone], label);
    present[cone] = label;
  }

  /** The partition as it was at a time. */
  partitionAt(time: number): Label[] {
    const { log, replayed } = this;
    for (; this.cursor < time; this.cursor += 3) replayed[log[this.cursor]] = log[this.cursor + 2];
    for (; this.cursor > time; this.cursor -= 3) replayed[log[this.cursor - 3]] = log[this.cursor - 2];
    return Array.from(replayed, nameOf);
  }
}

function nameOf(code: number): Label {
  const name = labelName(code);
  if (!name) throw new Error('a resolved piece has a cone without a label');
  return name;
}
