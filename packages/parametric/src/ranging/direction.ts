import { dot, maxNorm, workReals } from '@conepath/linalg';
import type { PrimalDual, StandardForm } from '@conepath/model';
import type { Coefficient, SparseVector } from '@conepath/model/internal';
import { type Block, splitPairs, stillForm, toBlock } from '@conepath/partition/internal';

/** A slope under this, in a block's units, is what rounding leaves of a traced zero. */
const ZERO_SLOPE = 2 ** -47;

/** A form at ε = 0 as one block that stands still. It is not taken apart, as that would mix its coefficients. */
export function stillBlock(form: StandardForm): Block {
  return toBlock(splitPairs(stillForm(form)).form);
}

/** The still block of a form, moving along a coefficient, which changes by `unit` for each unit of η. */
export function movingBlock(still: Block, form: StandardForm, coefficient: Coefficient): Block {
  const { scaling, primalUnit, dualUnit } = still;
  const { bBar, cBar } = splitPairs(movingForm(form, coefficient, 1)).form;
  for (let i = 0; i < bBar.length; i++) bBar[i] *= scaling.row[i] / primalUnit;
  for (let j = 0; j < cBar.length; j++) cBar[j] *= scaling.column[j] / dualUnit;
  const [bSize, cSize] = [maxNorm(bBar), maxNorm(cBar)];
  const unit = bSize + cSize > 0 ? 2 ** -Math.round(Math.log2(bSize + cSize)) : 1;
  for (const direction of [bBar, cBar]) for (let k = 0; k < direction.length; k++) direction[k] *= unit;
  return { ...still, bBar, cBar, movesB: bSize > 0, movesC: cSize > 0, unit };
}

/** A form at ε = 0, in which a coefficient moves at this rate. */
export function movingForm(form: StandardForm, { bBar, cBar }: Coefficient, rate: number): StandardForm {
  return { ...form, bBar: scatter(bBar, form.b.length, rate), cBar: scatter(cBar, form.c.length, rate) };
}

function scatter({ index, value }: SparseVector, length: number, factor: number): Float64Array {
  const vector = workReals(length);
  for (const [p, k] of index.entries()) vector[k] += factor * value[p];
  return vector;
}

/** The derivative of the optimal value along a path that starts at this solution. */
export function slopeOf({ bBar, cBar }: Block, { x, y }: Omit<PrimalDual, 's'>): number {
  return dot(cBar, x) + dot(bBar, y);
}

/** A slope from the general tracer, which has no exact zeros inside a cone. */
export function withoutNoise(slope: number): number {
  return Math.abs(slope) < ZERO_SLOPE ? 0 : slope;
}
