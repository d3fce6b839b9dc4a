import type { SweepProgress } from '../path.js';
import type { Survey } from './survey.js';

/** Progress through the blocks, at a cost that does not grow with their number. */
export class Progress {
  private blocks = 1;
  private finished = 0;
  private transitions = 0;
  survey: Survey | undefined;

  start(blocks: number): void {
    [this.blocks, this.finished, this.transitions, this.survey] = [blocks, 0, 0, undefined];
  }

  finishBlock(): void {
    this.transitions = this.now().transitions;
    this.finished++;
    this.survey = undefined;
  }

  now(): SweepProgress {
    const { trails = [], from = 0, to = 0 } = this.survey ?? {};
    let [angle, transitions] = [0, this.transitions];
    for (const { down, up } of trails) {
      angle += Math.atan(up.eta) - Math.atan(down.eta);
      transitions += down.crossings.length + up.crossings.length;
    }
    const share = Math.min(1, angle / (Math.atan(to) - Math.atan(from)) || 0);
    return { fraction: (this.finished + share) / this.blocks, transitions };
  }
}
