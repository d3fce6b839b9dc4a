import type { StandardForm } from '@conepath/model';
import { isLinear } from '@conepath/partition/internal';
import { traceLinear } from './linear/trace-linear.js';
import { suitsOneRay } from './one-ray/structure.js';
import { traceOneRay } from './one-ray/trace-one-ray.js';
import type { FastPath } from './survey/survey.js';

export interface FastPathEntry {
  /** Whether a form has the structure that the path needs. */
  readonly suits: (form: StandardForm) => boolean;
  readonly trace: FastPath;
}

/** A block goes to the first that suits it. */
export const FAST_PATHS: readonly FastPathEntry[] = [
  { suits: isLinear, trace: traceLinear },
  { suits: suitsOneRay, trace: traceOneRay },
];
