import type { Label } from './label.js';
import { type ConeRole, coneRoles } from './names.js';
import type { Problem } from './problem.js';

/** Where the optimal x lies in its cone. */
type Place = 'inside' | 'boundary' | 'apex';

const PLACE: Record<Label, Place> = { B: 'inside', R: 'boundary', T2: 'boundary', N: 'apex', T1: 'apex', T3: 'apex' };

const DUAL: Record<Label, string> = {
  B: 'zero',
  T1: 'zero',
  T2: 'zero',
  R: 'nonzero',
  T3: 'nonzero',
  N: 'nonzero',
};

/** The phrases for one kind of cone. Each follows a name. */
interface Wording {
  move(from: Place, to: Place): string;
  /** For a place that is taken at the transition point alone. */
  visit(from: Place, to: Place): string;
  stay(place: Place): string;
  readonly dual: string;
}

function limitWording(limit: string, dual: string): Wording {
  return {
    move: (_, to) => `${to === 'inside' ? 'leaves' : 'reaches'} its ${limit}`,
    visit: (_, to) => (to === 'inside' ? `can leave its ${limit}` : `touches its ${limit}`),
    stay: (place) => `stays ${place === 'inside' ? 'off' : 'at'} its ${limit}`,
    dual,
  };
}

const CONE: Wording = {
  move(from, to) {
    if (to === 'apex') return 'becomes zero';
    if (from === 'apex') return to === 'inside' ? 'leaves zero for its interior' : 'leaves zero along its boundary';
    return to === 'inside' ? 'leaves its boundary for its interior' : 'reaches its boundary';
  },
  visit(from, to) {
    if (to === 'apex') return 'touches zero';
    if (from === 'apex') return 'can leave zero';
    return to === 'inside' ? 'can leave its boundary' : 'touches its boundary';
  },
  stay: (place) => `stays ${{ inside: 'in its interior', boundary: 'on its boundary', apex: 'zero' }[place]}`,
  dual: 'dual',
};

const CONSTRAINT: Wording = {
  move(from, to) {
    if (to === 'inside') return 'stops binding';
    if (from === 'inside') return 'becomes binding';
    return to === 'apex' ? 'becomes zero on both sides' : 'becomes nonzero on both sides';
  },
  visit(from, to) {
    if (to === 'inside') return 'can be slack';
    if (from === 'inside') return 'is binding';
    return to === 'apex' ? 'is zero on both sides' : 'can be nonzero on both sides';
  },
  stay: (place) => (place === 'inside' ? 'stays slack' : 'stays binding'),
  dual: 'dual',
};

const WORDING: Record<ConeRole['kind'], Wording> = {
  'lower bound': limitWording('lower bound', 'reduced cost'),
  'upper bound': limitWording('upper bound', 'reduced cost'),
  'lower limit': limitWording('lower limit', 'dual'),
  'upper limit': limitWording('upper limit', 'dual'),
  row: CONSTRAINT,
  constraint: CONSTRAINT,
  cone: CONE,
};

/** What happens to one cone at a transition point, in the user's terms, such as "X07 leaves its lower bound". */
export function describeChange(problem: Problem, cone: number, before: Label, at: Label, after: Label): string {
  const { kind, name } = coneRoles(problem)[cone];
  const wording = WORDING[kind];
  const [from, via, to] = [PLACE[before], PLACE[at], PLACE[after]];
  if (from !== to) return `${name} ${wording.move(from, to)}`;
  const isVisit = via !== from;
  const primal = isVisit ? `${wording.visit(from, via)} at this point only` : wording.stay(from);
  if (before === after && (isVisit || at === before)) return `${name} ${primal}`;
  return `${name} ${primal}, and its ${wording.dual} ${dualChange(before, at, after)}`;
}

/** What s does while x keeps its place. Only at the apex can a nonzero s be either inside the cone or on its boundary. */
function dualChange(before: Label, at: Label, after: Label): string {
  if (DUAL[before] !== DUAL[after]) return `becomes ${DUAL[after]}`;
  if (before !== after) return after === 'N' ? "leaves the cone's boundary" : "reaches the cone's boundary";
  if (DUAL[at] !== DUAL[before]) return `${DUAL[at] === 'zero' ? 'is zero' : 'can be nonzero'} at this point only`;
  return `${at === 'N' ? 'can leave' : 'touches'} the cone's boundary at this point only`;
}
