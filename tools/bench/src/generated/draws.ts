import type { Random } from '@conepath/generators';

/** A standard normal draw, by Box and Muller's method. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}

export function normals(random: Random, length: number, mean: number, deviation: number): number[] {
  return Array.from({ length }, () => mean + deviation * normal(random));
}
