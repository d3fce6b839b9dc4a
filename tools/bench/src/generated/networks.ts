import { Random } from '@conepath/generators';
import { fromJSON, type Problem } from '@conepath/model';
import { normals } from './draws.js';
import { Entries } from './entries.js';

/** Denoising of a square image: min ‖u − image‖ + Σ ‖∇u‖ / side, with a cone of size 3 for each inner pixel. */
export function totalVariation(side: number, seed: number): Problem {
  const pixels = side * side;
  const inner = (side - 1) ** 2;
  const noise = normals(new Random(seed), pixels, 0, 0.3);
  const image = noise.map((value, p) => value + Number(3 * (p % side) > side && 2 * p > pixels));
  // The variables are the cone of u − image, and then those of the gradients.
  const A = new Entries(2 * inner, 1 + pixels + 3 * inner);
  const c = new Array<number>(A.cols).fill(0).fill(1, 0, 1);
  const b: number[] = [];
  for (let k = 0; k < inner; k++) {
    const pixel = k + Math.floor(k / (side - 1));
    const head = 1 + pixels + 3 * k;
    c[head] = 1 / side;
    for (const [axis, neighbour] of [pixel + 1, pixel + side].entries()) {
      A.put(b.length, head + 1 + axis, 1);
      A.put(b.length, 1 + neighbour, -1);
      A.put(b.length, 1 + pixel, 1);
      b.push(image[neighbour] - image[pixel]);
    }
  }
  return fromJSON({ cones: [1 + pixels, ...new Array<number>(inner).fill(3)], A: A.toJSON(), b, c });
}

/** A transportation problem with small integer data, so full of ties. With `moving`, its costs move with ε. */
export function transportation(sources: number, sinks: number, seed: number, moving: boolean): Problem {
  const random = new Random(seed);
  const routes = sources * sinks;
  const A = new Entries(sources + sinks, routes + sources);
  for (let route = 0; route < routes; route++) {
    A.put(route % sources, route, 1);
    A.put(sources + Math.floor(route / sources), route, 1);
  }
  for (let source = 0; source < sources; source++) A.put(source, routes + source, 1);
  const b = [...random.integers(sources, 6 * sinks, 9 * sinks), ...random.integers(sinks, 2 * sources, 6 * sources)];
  const unused = new Array<number>(sources).fill(0);
  const c = [...random.integers(routes, 10, 40), ...unused];
  const direction = moving ? { cBar: [...normals(random, routes, 0, 10), ...unused] } : {};
  return fromJSON({ cones: c.map(() => 1), A: A.toJSON(), b, c, ...direction });
}
