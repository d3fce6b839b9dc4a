import type { Problem } from '@conepath/model';
import type { DomainEnd, Path, Piece, Ranging } from '@conepath/parametric';
import type { Frontier, LassoPath } from '@conepath/recipes';
import { type FrontierExtras, frontierJSON, lassoJSON } from '../recipe-json.js';
import { type SweepExtras, sweepJSON } from '../result-json.js';
import type { Axis } from './axis.js';
import {
  type FrontierReport,
  type LassoReport,
  type RangingReport,
  REPORT_FORMAT,
  REPORT_VERSION,
  type ReportOptions,
  type SweepReport,
  type SweepRow,
} from './report.js';
import { sampleCurves, sampleFrontier } from './sample.js';

const STAMP = { format: REPORT_FORMAT, version: REPORT_VERSION } as const;

export function sweepReport(problem: Problem, path: Path, options: ReportOptions & SweepExtras = {}): SweepReport {
  const json = sweepJSON(problem, path, options);
  const curves = sampleCurves({ problem, path }, json.names.variables);
  return {
    ...STAMP,
    kind: 'sweep',
    title: options.title ?? 'Solution path',
    ...json,
    table: sweepRows(path, curves.axis),
    curves,
  };
}

export function frontierReport(frontier: Frontier, options: ReportOptions & FrontierExtras = {}): FrontierReport {
  return {
    ...STAMP,
    kind: 'frontier',
    title: options.title ?? 'Efficient frontier',
    ...frontierJSON(frontier, options),
    curves: sampleCurves(frontier, [], () => []),
    curve: sampleFrontier(frontier),
  };
}

export function lassoReport(lasso: LassoPath, options: ReportOptions & SweepExtras = {}): LassoReport {
  const json = lassoJSON(lasso, options);
  const scaled = (_: Float64Array, eps: number): Float64Array | undefined =>
    lasso.at(eps)?.x.map((v, j) => v * lasso.predictors[j].scale);
  return {
    ...STAMP,
    kind: 'lasso',
    title: options.title ?? 'Lasso path',
    ...json,
    curves: sampleCurves(lasso, json.names.variables, scaled),
  };
}

export function rangingReport(ranging: Ranging, options: ReportOptions = {}): RangingReport {
  return { ...STAMP, kind: 'ranging', title: options.title ?? 'Ranging', ...ranging };
}

function sweepRows(path: Path, axis: Axis): SweepRow[] {
  const { domain } = path;
  if (!domain) return [];
  const row = (kind: SweepRow['kind'], lo: number, hi: number, note: string): SweepRow => {
    const eps = lo === hi ? lo : (Math.max(lo, axis.lo) + Math.min(hi, axis.hi)) / 2;
    return {
      kind,
      lo,
      hi,
      eps,
      objective: path.at(eps).objective,
      note,
      // Only the files that list every variable pay for it.
      get x() {
        return path.at(eps).x;
      },
    };
  };
  const end = (eps: number, about: DomainEnd): SweepRow[] =>
    Number.isFinite(eps) ? [row('end', eps, eps, endNote(about))] : [];
  return [
    ...end(domain.lo, domain.loEnd),
    ...path.pieces.map((piece) => row(piece.kind, piece.lo, piece.hi, pieceNote(piece))),
    ...(domain.hi > domain.lo ? end(domain.hi, domain.hiEnd) : []),
  ];
}

function endNote({ beyond, attained }: DomainEnd): string {
  const what = beyond === 'range' ? 'the end of the range' : `${beyond} beyond this end`;
  return attained === false ? `${what}; the optimum is not attained` : what;
}

function pieceNote(piece: Piece): string {
  if (piece.kind === 'unresolved') return piece.reason;
  return piece.kind === 'transition' ? piece.changes.map(({ description }) => description).join('; ') : '';
}
