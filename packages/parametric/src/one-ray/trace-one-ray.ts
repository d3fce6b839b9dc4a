import { parameterOf, programOf } from '@conepath/partition/internal';
import { type FastPath, pointBetween, type Survey } from '../survey/survey.js';
import { Basis } from './basis.js';
import { Follower } from './follower.js';
import { solveByHomotopy } from './homotopy.js';
import { structureOf } from './structure.js';

/** From this |η| on, the direction outweighs the rest of the data. */
const FAR = 16;

/**
 * Traces a block that `suitsOneRay` in closed form, wherever its large cone is R and its solution is regular. It starts
 * a trail if it can, and takes legs back from the general tracer once that has passed what the closed form could not.
 */
export const traceOneRay: FastPath = (survey) => {
  const { block, effort } = survey;
  const basis = new Basis(structureOf(block), effort);
  const follower = new Follower(survey, basis);
  survey.shortcut = (leg) => follower.takeOn(leg);
  for (const eta of startingPoints(survey)) {
    if (solveByHomotopy(basis, programOf(block, parameterOf(eta))) && follower.begin(eta)) return;
  }
};

/** Far out the program is nearly linear, so its basis is small and the homotopy short. */
function startingPoints({ from, to }: Survey): number[] {
  const points = [pointBetween(from, to)];
  if (to > 2 * FAR && from < FAR) points.unshift(pointBetween(FAR, to));
  if (from < -2 * FAR && to > -FAR) points.push(pointBetween(from, -FAR));
  return points;
}
