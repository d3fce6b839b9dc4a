import { InputError } from '@conepath/model';
import type { SweepProgress } from '@conepath/parametric';
import { reportCSV, reportJSON, reportSummary, reportTables } from '@conepath/report';
import { bestPair, type Pair, projectRegion, type Region } from '@conepath/report/internal';
import { type Panel, reportHTML, reportPanels, reportSVG } from '@conepath/report/pictures';
import { expose } from 'comlink';
import type { FileKind, Job, Outcome, Overview, Snapshot } from '../protocol.js';
import { inFormWords, numberOf } from './settings.js';
import { snapshotAt } from './snapshot.js';
import { type Result, TASKS } from './tasks.js';

const PROGRESS_MS = 100;
const WRITERS = { csv: reportCSV, json: reportJSON, svg: reportSVG, html: reportHTML };

function overviewOf({ report, path, warnings, drawable }: Result): Overview {
  const { text, cautions, notes } = reportSummary(report);
  const axis = report.domain && report.curves.axis;
  return {
    title: report.title,
    summary: text,
    cautions,
    notes: [...warnings, ...notes].map(inFormWords),
    tables: reportTables(report),
    axis,
    domain: report.domain,
    transitions: report.pieces.flatMap(({ kind, lo }) => (kind === 'transition' ? lo : [])),
    region: drawable && axis ? { variables: report.names.variables, pair: bestPair(drawable, path, axis) } : null,
  };
}

/** Runs one job at a time, and answers questions about the last that succeeded. */
export class Engine {
  #result!: Result;

  run(job: Job, tell: (progress: SweepProgress) => void): Outcome {
    let told = 0;
    const onProgress = ({ fraction, transitions }: SweepProgress): void => {
      if (Date.now() - told < PROGRESS_MS) return;
      told = Date.now();
      tell({ fraction, transitions });
    };
    try {
      const range = { from: numberOf(job.settings, 'from'), to: numberOf(job.settings, 'to') };
      this.#result = TASKS[job.task](job, { ...range, onProgress });
      return { overview: overviewOf(this.#result) };
    } catch (error) {
      if (error instanceof InputError) return { error: inFormWords(error.message) };
      throw error;
    }
  }

  panels(width: number): Panel[] {
    return reportPanels(this.#result.report, { width });
  }

  snapshot(eps: number): Snapshot {
    return snapshotAt(this.#result, eps);
  }

  /** The ε at which a frontier has this risk, by its samples. */
  epsAtRisk(risk: number): number {
    const { report, at } = this.#result;
    const samples = report.curves.eps;
    let [lo, hi] = [0, samples.length - 1];
    while (lo < hi) {
      const middle = Math.floor((lo + hi) / 2);
      if ((at(samples[middle])?.risk ?? 0) < risk) lo = middle + 1;
      else hi = middle;
    }
    return samples[lo];
  }

  region(pair: Pair): Region | null {
    const { drawable, path, report } = this.#result;
    return drawable ? projectRegion(drawable, path, report.curves.axis, pair) : null;
  }

  file(kind: FileKind): string {
    return WRITERS[kind](this.#result.report);
  }
}

expose(new Engine());
