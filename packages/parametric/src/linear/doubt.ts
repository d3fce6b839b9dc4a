/** Rounding leaves a decision of the simplex method open. It never leaves the library: the general tracer takes over. */
export class Doubt extends Error {}

/** The result of some work, or nothing if it ends in doubt. */
export function unlessInDoubt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Doubt) return undefined;
    throw error;
  }
}
