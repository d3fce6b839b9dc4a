import type { KnownProblem } from './answer.js';
import { directSum } from './direct-sum.js';
import {
  addDependentRow,
  boostCones,
  type Disguise,
  dualize,
  linkParts,
  mixRows,
  moveEps,
  scaleEntries,
  scaleValue,
  shiftCosts,
} from './disguises.js';
import { paperSeeds } from './paper-seeds.js';
import { Random } from './random.js';
import { smallSeeds } from './small-seeds.js';

/** In order, each with its chance. Scaling comes last: mixing scaled rows would make the problem truly ill-conditioned. */
const DISGUISES: readonly [chance: number, disguise: Disguise][] = [
  [0.25, linkParts],
  [0.8, boostCones],
  [0.8, mixRows],
  [0.5, shiftCosts],
  [0.15, addDependentRow],
  [0.2, dualize],
  [0.1, (known, random) => moveEps(known, random.integer(-64, 64), random.sign() * random.powerOfTwo(20))],
  [0.4, (known, random) => scaleEntries(known, random, random.pick([2, 2, 6, 13]))],
  [0.2, (known, random) => scaleValue(known, random.powerOfTwo(26), random.powerOfTwo(26))],
];

function drawPart(random: Random): KnownProblem {
  const seed = random.chance(0.6) ? random.pick(paperSeeds) : random.pick(smallSeeds)(random);
  const part = random.chance(0.25) ? dualize(seed) : seed;
  return moveEps(part, random.integer(-4, 4) / random.pick([2, 4]), random.sign() * random.powerOfTwo(1));
}

/** A disguised sum of one to four small problems, with its whole answer. */
export function knownProblem(seed: number): KnownProblem {
  const random = new Random(seed);
  let known = drawPart(random);
  for (let more = random.pick([0, 0, 0, 1, 1, 2, 3]); more > 0; more--)
    known = directSum(known, drawPart(random)) ?? known;
  for (const [chance, disguise] of DISGUISES) if (random.chance(chance)) known = disguise(known, random);
  return known;
}
