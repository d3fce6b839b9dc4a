import type { Label } from '@conepath/model';
import { addRows, type DenseProblem, dot, scaled, times, zeros } from './dense.js';
import { Random } from './random.js';

export interface PlantedProblem {
  readonly problem: DenseProblem;
  /** The optimal value at ε = 0. */
  readonly objective: number;
  /** The optimal partition at ε = 0. It is strictly complementary, so no other solution has greater labels. */
  readonly partition: readonly Label[];
}

type Shape = Pick<DenseProblem, 'free' | 'cones' | 'A' | 'cBar' | 'bBar'>;

/** Integer points of a cone's boundary, as a head and the nonzero entries of a tail. */
const PYTHAGOREAN = [
  [1, 1],
  [1, 1],
  [2, 2],
  [5, 3, 4],
  [3, 1, 2, 2],
];

function boundaryPoint(random: Random, size: number): number[] {
  const [head, ...legs] = random.pick(PYTHAGOREAN.filter((point) => point.length <= size));
  const tail = zeros(size - 1 - legs.length);
  for (const leg of legs) tail.splice(random.integer(0, tail.length), 0, random.sign() * leg);
  return [head, ...tail];
}

function interiorPoint(random: Random, size: number): number[] {
  const tail = random.integers(size - 1, -1, 1);
  return [Math.floor(Math.hypot(...tail)) + random.integer(1, 2), ...tail];
}

function anyPoint(random: Random, size: number): number[] {
  if (random.chance(0.3)) return zeros(size);
  return size > 1 && random.chance(0.4) ? boundaryPoint(random, size) : interiorPoint(random, size);
}

function drawShape(random: Random, maxCones: number, entry: () => number): Shape {
  const isLinear = random.chance(0.3);
  const cones = zeros(random.integer(2, isLinear ? 2 * maxCones : maxCones)).map(() =>
    isLinear ? 1 : random.pick([1, 1, 2, 3, 3, 3, 4]),
  );
  const free = random.pick([0, 0, 0, 1, 2]);
  const coneVariables = cones.reduce((sum, size) => sum + size);
  const [rows, cols] = [free + random.integer(1, Math.ceil(0.6 * coneVariables)), free + coneVariables];
  const direction = (length: number): number[] => {
    const entries = zeros(length).map(entry);
    entries[random.integer(0, length - 1)] = random.sign();
    return entries;
  };
  const moves = random.pick(['c', 'c', 'b', 'b', 'both']);
  return {
    free,
    cones,
    A: zeros(rows).map(() => zeros(cols).map(entry)),
    cBar: moves === 'b' ? zeros(cols) : direction(cols),
    bBar: moves === 'c' ? zeros(rows) : direction(rows),
  };
}

/** Chooses b and c so that these blocks of x and s are feasible at ε = 0. */
function feasibleAt(
  random: Random,
  shape: Shape,
  xBlocks: number[][],
  sBlocks: number[][],
): { problem: DenseProblem; x: number[] } {
  const x = [...random.integers(shape.free, -1, 1), ...xBlocks.flat()];
  const s = [...zeros(shape.free), ...sBlocks.flat()];
  const y = random.integers(shape.A.length, -1, 1);
  return { problem: { ...shape, b: times(shape.A, x), c: addRows(s, shape.A, y) }, x };
}

/** A small LP or cone problem with entries from −1 to 2, and so full of ties. Its answer is not known. */
export function integerProblem(seed: number): DenseProblem {
  const random = new Random(seed);
  const entry = (): number => random.pick([-1, -1, 0, 0, 0, 0, 1, 1, 1, 2]);
  const shape = drawShape(random, 4, entry);
  // Data drawn blindly mostly have an empty domain, so they are the rare kind.
  if (random.chance(0.1)) return { ...shape, b: shape.bBar.map(entry), c: shape.cBar.map(entry) };
  const blocks = (): number[][] => {
    const point = random.chance(0.6) ? interiorPoint : anyPoint;
    return shape.cones.map((size) => point(random, size));
  };
  return feasibleAt(random, shape, blocks(), blocks()).problem;
}

function complementaryPair(random: Random, label: Label, size: number): [x: number[], s: number[]] {
  if (label === 'B') return [interiorPoint(random, size), zeros(size)];
  if (label === 'N') return [zeros(size), interiorPoint(random, size)];
  const [head, ...tail] = boundaryPoint(random, size);
  return [[head, ...tail], scaled(random.integer(1, 2), [head, ...scaled(-1, tail)])];
}

/** A problem built around a chosen optimal solution at ε = 0. */
export function plantedProblem(seed: number): PlantedProblem {
  const random = new Random(seed);
  const shape = drawShape(random, 6, () => (random.chance(0.7) ? random.integer(-9, 9) : 0));
  const partition = shape.cones.map((size) => random.pick<Label>(size === 1 ? ['B', 'N'] : ['B', 'N', 'R', 'R']));
  const pairs = partition.map((label, k) => complementaryPair(random, label, shape.cones[k]));
  const { problem, x } = feasibleAt(
    random,
    shape,
    pairs.map(([x]) => x),
    pairs.map(([, s]) => s),
  );
  return { problem, objective: dot(problem.c, x), partition };
}
