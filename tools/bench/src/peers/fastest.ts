import type { ConeProgram } from '@conepath/model';
import type { Stopwatch } from '../timing.js';
import type { ConicPeer } from './conic.js';
import { peerForms } from './forms.js';

export interface PeerTime {
  /** In milliseconds. */
  readonly time: number;
  readonly peer: string;
  readonly form: string;
  readonly isRight: boolean;
}

const SECONDS_ALLOWED = 60;
/** A peer and form whose first run takes this many times the best one's is given up. */
const HOPELESS = 2;

/**
 * One solve by the fastest of the peers, in its fastest form, among those whose optimal value is right. If none is right,
 * it is the fastest form of the first peer.
 */
export function fastestPeer(
  peers: readonly ConicPeer[],
  program: ConeProgram,
  isRight: (value: number) => boolean,
  watch: Stopwatch,
): PeerTime {
  const forms = peerForms(program);
  let toBeat = (1000 * SECONDS_ALLOWED) / HOPELESS;
  const trials = peers.flatMap((peer) =>
    forms.map((form) => {
      const { result, time } = watch.once(peer.prepare(form, (HOPELESS * toBeat) / 1000));
      if (isRight(result)) toBeat = Math.min(toBeat, time);
      return { peer, form, time, isRight: isRight(result) };
    }),
  );
  const right = trials.filter((trial) => trial.isRight);
  const counted = right.length > 0 ? right : trials.filter((trial) => trial.peer === peers[0]);
  const least = Math.min(...counted.map((trial) => trial.time));
  return counted
    .filter((trial) => trial.time <= HOPELESS * least)
    .map(({ peer, form }) => ({
      time: watch.best(peer.prepare(form, SECONDS_ALLOWED)),
      peer: peer.name,
      form: form.name,
      isRight: right.length > 0,
    }))
    .reduce((best, other) => (other.time < best.time ? other : best));
}

export function isNear(value: number, reference: number, tolerance = 1e-6): boolean {
  return Math.abs(value - reference) <= tolerance * Math.max(1, Math.abs(reference));
}
