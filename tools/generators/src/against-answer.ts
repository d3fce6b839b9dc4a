import type { Domain, Path } from '@conepath/parametric';
import { type Answer, domainOf, type Infeasible, pointWithin } from './answer.js';
import { CUT_TOLERANCE, type Faults, isNear, labelsAgree, spell, tilingFaults, VALUE_TOLERANCE } from './faults.js';

/** Where a path differs from the known answer. A partial path is held only to what it claims. */
export function* faultsAgainstAnswer(path: Path, answer: Answer): Faults {
  yield* tilingFaults(path);
  if (!path.domain) return yield 'the domain is called empty';
  yield* domainFaults(path.domain, path.status === 'complete', answer);
  yield* pieceFaults(path, answer);
  yield* valueFaults(path, answer);
}

function beyond(infeasible: Infeasible): string {
  if (infeasible.length === 0) return 'range';
  return infeasible.includes('primal') ? 'infeasible' : 'unbounded';
}

function* domainFaults(domain: Domain, isComplete: boolean, answer: Answer): Faults {
  const [lo, hi] = domainOf(answer);
  const ends = [
    { got: domain.lo, want: lo, said: domain.loEnd.beyond, truth: beyond(answer.below) },
    { got: domain.hi, want: hi, said: domain.hiEnd.beyond, truth: beyond(answer.above) },
  ];
  for (const { got, want, said, truth } of ends) {
    const isClaimed = isComplete || said === 'infeasible' || said === 'unbounded';
    if (!isClaimed) continue;
    if (!isNear(got, want, CUT_TOLERANCE, answer.epsUnit)) yield `the domain ends at ${got}, not at ${want}`;
    if (said !== truth && said !== 'unknown') yield `beyond ${got} it says ${said}, not ${truth}`;
  }
}

function* pieceFaults({ pieces }: Path, answer: Answer): Faults {
  const near = (got: number, want: number): boolean => isNear(got, want, CUT_TOLERANCE, answer.epsUnit);
  for (const got of pieces) {
    if (got.kind === 'unresolved') continue;
    const want = answer.pieces.find(
      ({ kind, lo, hi }) =>
        (kind === 'transition') === (got.kind === 'transition') &&
        (got.lo >= lo || near(got.lo, lo)) &&
        (got.hi <= hi || near(got.hi, hi)),
    );
    const claim = `${got.kind} ${spell(got.partition)} from ${got.lo} to ${got.hi}`;
    if (!want) yield `${claim} fits no true piece`;
    else if (want.kind !== got.kind || !labelsAgree(want.partition, got.partition))
      yield `${claim} should be ${want.kind} ${spell(want.partition)}`;
  }
}

function* valueFaults(path: Path, answer: Answer): Faults {
  for (const piece of answer.pieces) {
    for (const share of piece.kind === 'transition' ? [0] : [0.02, 0.37, 0.98]) {
      const eps = pointWithin(piece, share, answer.epsUnit);
      const { status, objective } = path.at(eps);
      if (status === 'unresolved' && path.status === 'partial') continue;
      const want = answer.value(eps);
      if (status !== 'optimal' || !isNear(objective, want, VALUE_TOLERANCE, answer.valueUnit))
        yield `at ${eps} it is ${status} with the value ${objective}, not ${want}`;
    }
  }
}
