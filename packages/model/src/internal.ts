// What the other conepath packages build on. It is no part of the public API, and may change in any release.
export { type Coefficient, type Coefficients, coefficients, type SparseVector } from './coefficients.js';
export { asDirection } from './direction.js';
export { EntryList } from './entries.js';
export { checkSize } from './limits.js';
export { nameMaker } from './name-maker.js';
export { nearestName } from './nearest-name.js';
export { fromStandardForm } from './problem.js';
export { type UserSolution, userDualRay, userObjective, userRay, userSlope, userSolution } from './user-terms.js';
export { quote } from './validate.js';
