import type { Piece, Ranging } from '@conepath/parametric';
import type { FrontierJSON, LassoJSON } from '../recipe-json.js';
import type { SweepJSON } from '../result-json.js';
import type { Axis } from './axis.js';

export const REPORT_FORMAT = 'conepath-report';
/** It rises only when an older reader would misread a newer file. New fields do not raise it. */
export const REPORT_VERSION = 1;

export interface ReportOptions {
  /** The heading of the pictures and the page. Default: the kind of result. */
  readonly title?: string;
}

interface Heading<Kind> {
  readonly format: typeof REPORT_FORMAT;
  readonly version: number;
  readonly kind: Kind;
  readonly title: string;
}

/** One line of a picture. NaN is a gap. */
export interface Series {
  readonly name: string;
  readonly values: readonly number[];
}

/** A path sampled for drawing, with both sides of each transition point. */
export interface Curves {
  readonly axis: Axis;
  readonly eps: readonly number[];
  readonly objective: readonly number[];
  /** The variables that move most, in that order. */
  readonly series: readonly Series[];
  /** How many variables move at all. */
  readonly moving: number;
}

/** A frontier sampled for drawing. */
export interface FrontierCurve {
  readonly risk: readonly number[];
  readonly return: readonly number[];
  /** The weights of the assets that are held most, in that order. */
  readonly series: readonly Series[];
  /** The long and the short weights of all other assets, and how many of these are ever held. */
  readonly others: { readonly count: number; readonly long: readonly number[]; readonly short: readonly number[] };
}

/** A row of a sweep's table: a finite end of the domain, or a piece with the solution at one ε in it. */
export interface SweepRow {
  readonly kind: Piece['kind'] | 'end';
  readonly lo: number;
  readonly hi: number;
  readonly eps: number;
  readonly objective: number;
  /** What changes at a transition point, what lies beyond an end, or why a piece is unresolved. */
  readonly note: string;
  readonly x: Float64Array | null;
}

export interface SweepReport extends Heading<'sweep'>, SweepJSON {
  readonly table: readonly SweepRow[];
  readonly curves: Curves;
}

export interface FrontierReport extends Heading<'frontier'>, FrontierJSON {
  readonly curves: Curves;
  readonly curve: FrontierCurve;
}

export interface LassoReport extends Heading<'lasso'>, LassoJSON {
  /** Its series are the coefficients of the columns of norm 1. */
  readonly curves: Curves;
}

export interface RangingReport extends Heading<'ranging'>, Ranging {}

export type PathReport = SweepReport | FrontierReport | LassoReport;

/** A result with all that its files need: a command's `--json` object, a heading, and samples for the pictures. */
export type Report = PathReport | RangingReport;
