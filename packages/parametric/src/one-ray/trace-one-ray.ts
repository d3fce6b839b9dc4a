import { parameterOf, programOf } from '@conepath/partition/internal';
import type { Leg } from '../survey/leg.js';
import { type FastPath, pointBetween, type Survey } from '../survey/survey.js';
import { Basis } from './basis.js';
import { follow } from './follow.js';
import { solveByHomotopy } from './homotopy.js';
import type { Course } from './load.js';
import { PieceFinder } from './piece.js';
import { structureOf, suitsOneRay } from './structure.js';

/** From this |η| on, the direction outweighs the rest of the data. */
const FAR = 16;

/** Traces a block with one large cone in closed form, wherever that cone is R and the solution is regular. */
export const traceOneRay: FastPath = (survey) => {
  const { block, effort } = survey;
  if (!suitsOneRay(block)) return;
  const basis = new Basis(structureOf(block), effort);
  for (const eta of startingPoints(survey)) {
    if (!solveByHomotopy(basis, programOf(block, parameterOf(eta)))) continue;
    const finder = new PieceFinder(basis, courseOf(survey), 1, survey.to);
    const piece = finder.open(eta, []);
    if (!piece) continue;
    const { down, up } = survey.begin(eta, basis.labels);
    follow(finder, up, piece);
    takeOn(survey, basis, down);
    return;
  }
};

/** Far out the program is nearly linear, so its basis is small and the homotopy short. */
function startingPoints({ from, to }: Survey): number[] {
  const points = [pointBetween(from, to)];
  if (to > 2 * FAR && from < FAR) points.unshift(pointBetween(FAR, to));
  if (from < -2 * FAR && to > -FAR) points.push(pointBetween(from, -FAR));
  return points;
}

function takeOn(survey: Survey, basis: Basis, leg: Leg): void {
  if (!basis.reset(leg.labels)) return;
  const finder = new PieceFinder(basis, courseOf(survey), leg.heading, leg.limit);
  const piece = finder.open(leg.eta, []);
  if (piece) follow(finder, leg, piece);
}

function courseOf({ block: { b, c, bBar, cBar, movesB } }: Survey): Course {
  return movesB ? { b, c, side: 'primal', direction: bBar } : { b, c, side: 'dual', direction: cBar };
}
