export { InputError } from './input-error.js';
export type { Label } from './label.js';
export { type ConeProgram, type PrimalDual, programAt, type StandardForm } from './standard-form.js';
