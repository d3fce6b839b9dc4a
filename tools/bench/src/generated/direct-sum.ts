import { Random } from '@conepath/generators';
import { fromJSON, type Problem } from '@conepath/model';
import { Entries } from './entries.js';

/** Copies of problems with ε in their costs, side by side, each with its own origin and unit of ε. */
export function directSum(parts: readonly Problem[], copies: number, seed: number): Problem {
  const random = new Random(seed);
  const sum = new Entries();
  const [cones, b, c, cBar]: number[][] = [[], [], [], []];
  for (let copy = 0; copy < copies; copy++) {
    const part = random.pick(parts);
    const { A } = part;
    const origin = random.integer(-2048, 2048) / 512;
    const unit = random.sign() * random.powerOfTwo(1);
    for (let j = 0; j < A.cols; j++) {
      for (let p = A.start[j]; p < A.start[j + 1]; p++) sum.put(sum.rows + A.index[p], sum.cols + j, A.value[p]);
      c.push(part.c[j] + origin * part.cBar[j]);
      cBar.push(unit * part.cBar[j]);
    }
    sum.rows += A.rows;
    sum.cols += A.cols;
    cones.push(...part.cones);
    b.push(...part.b);
  }
  return fromJSON({ cones, A: sum.toJSON(), b, c, cBar });
}
