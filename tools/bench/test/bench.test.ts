import { interiorPoint } from '@conepath/ipm';
import { programAt } from '@conepath/model';
import { solve } from '@conepath/partition';
import { describe, expect, it } from 'vitest';
import { withParts } from '../src/document.js';
import { totalVariation, transportation } from '../src/generated/networks.js';
import { denseFrontier, factorFrontier, groupLasso, lasso } from '../src/generated/norms.js';
import { loadClarabel, loadScs } from '../src/peers/conic.js';
import { criticalLine, frontierAssets } from '../src/peers/critical-line.js';
import { fastestPeer } from '../src/peers/fastest.js';
import { peerForms } from '../src/peers/forms.js';
import { loadHighs } from '../src/peers/highs.js';
import { targetTable } from '../src/tables.js';
import { kindOf } from '../src/workload.js';

describe('the peers', () => {
  it('find our optimum in each form that they are given', async () => {
    const peers = [loadClarabel(), await loadScs()];
    for (const problem of [denseFrontier(6, 1), lasso(12, 3, 1), groupLasso(12, 3, 2, 1), totalVariation(4, 1)]) {
      const program = programAt(problem, 0.1);
      const { objective } = interiorPoint(program);
      const forms = peerForms(program);
      expect(forms).toHaveLength(3);
      for (const peer of peers) for (const form of forms) expect(peer.prepare(form, 60)()).toBeCloseTo(objective, 5);
    }
  });

  it('include HiGHS, which solves the problem at the ε asked for', async () => {
    const problem = transportation(3, 4, 1, true);
    expect((await loadHighs())(problem, 0.3, (solver) => solver())).toBeCloseTo(
      solve(problem, { at: 0.3 }).objective,
      6,
    );
  });

  it('include the critical line method, for frontiers alone', () => {
    const problem = factorFrontier(8, 1);
    expect(frontierAssets(problem)).toBe(8);
    expect(frontierAssets(lasso(12, 3, 1))).toBe(0);
    expect(criticalLine(problem)()).toBeCloseTo(solve(problem).objective, 8);
  });

  it('do not win with a wrong answer', () => {
    const peer = (name, value, time) => ({ name, prepare: () => Object.assign(() => value, { time }) });
    const watch = { once: (work) => ({ result: work(), time: work.time }), best: (work) => work.time };
    const fastest = (right) =>
      fastestPeer([peer('slow', 1, 9), peer('fast', 2, 3)], lasso(4, 1, 1), (value) => value === right, watch);
    expect(fastest(1)).toMatchObject({ peer: 'slow', time: 9, isRight: true });
    expect(fastest(2)).toMatchObject({ peer: 'fast', time: 3, isRight: true });
    expect(fastest(3)).toMatchObject({ peer: 'slow', isRight: false });
  });
});

describe('the report', () => {
  it('sorts problems by their structure', () => {
    const problems = [lasso(9, 2, 1), groupLasso(9, 2, 2, 1), transportation(2, 2, 1, true), totalVariation(3, 1)];
    expect(problems.map(kindOf)).toEqual(['one-cone path', 'many-cone path', 'linear path', 'conic']);
  });

  it('judges each target, and never counts a failure as met', () => {
    const targets = [
      { of: 'geometric mean', atMost: 1.1 },
      { of: 'worst', atMost: 2 },
    ];
    const table = (times) =>
      targetTable([
        { section: { work: 'w', unit: 'u', targets }, measurements: times.map((ours) => ({ ours, unit: 2 })) },
      ]);
    expect(table([0.5, 8])).toContain('| geometric mean of 2 | **1** | ≤ 1.1 | yes |');
    expect(table([0.5, 8])).toContain('| worst of 2 | **4** | ≤ 2 | **no** |');
    expect(table([0.5, Number.NaN])).not.toContain('yes');
  });

  it('replaces only the marked parts of a page', () => {
    expect(withParts('a\n<!-- t -->\nold\n<!-- /t -->\nb', { t: '$& new' })).toBe(
      'a\n<!-- t -->\n$& new\n<!-- /t -->\nb',
    );
    expect(() => withParts('a', { t: '' })).toThrow('<!-- t -->');
  });
});
