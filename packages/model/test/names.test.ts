import { describe, expect, it } from 'vitest';
import { coneNames, describeChange, fromJSON, ModelBuilder, variableNames, withDirection } from '../src/index.js';

const PLAIN = { free: 1, cones: [1, 2], A: [[1, 1, 1, 0]], b: [1], c: [0, 1, 1, 0] };

function built() {
  const m = new ModelBuilder();
  const [x, t] = [m.variable('X07', { lower: 0, upper: 4 }), m.variable('t')];
  m.atMost('R09', x.plus(t), 3);
  m.between('band', x.minus(t), { lower: -1, upper: 2 });
  m.normAtMost('risk', [x], t);
  return m.build();
}

describe('withDirection', () => {
  it('replaces the direction, in the sense of the user', () => {
    const problem = withDirection(fromJSON({ ...PLAIN, sense: 'max', bBar: [5] }), { cost: { x1: 2 } });
    expect([...problem.cBar, ...problem.bBar]).toEqual([0, -2, 0, 0, 0]);
  });

  it.each([
    [{ cost: { X70: 1 } }, /unknown variable "X70"; the nearest is "X07"/],
    [{ rhs: { r09: 1 } }, /unknown row "r09"; the nearest is "R09"/],
    [{ cost: { R09: 1 } }, /"R09": it is a row, which takes rhs/],
    [{ cost: { constructor: 1 } }, /unknown variable "constructor"/],
    [{ costs: {} }, /unknown key "costs"/],
    [{ cost: { t: null } }, /cost of "t" must be a finite number, not null/],
    [{ cost: [1, 2] }, /cost must be a plain object/],
  ])('refuses %j', (direction, message) => {
    expect(() => withDirection(built(), direction)).toThrow(message);
  });

  it('matches an accent however it is encoded', () => {
    const problem = fromJSON({ ...PLAIN, names: { rows: ['cafe\u0301'] } });
    expect(withDirection(problem, { rhs: { 'caf\u00e9': 3 } }).bBar[0]).toBe(3);
  });

  it('treats __proto__ as any other name', () => {
    const problem = fromJSON({ ...PLAIN, names: { rows: ['__proto__'] } });
    expect(withDirection(problem, JSON.parse('{"rhs": {"__proto__": 3}}')).bBar[0]).toBe(3);
  });
});

describe('names', () => {
  it('default to numbers', () => {
    expect(variableNames(fromJSON(PLAIN))).toEqual(['x0', 'x1', 'x2', 'x3']);
    expect(coneNames(fromJSON(PLAIN))).toEqual(['x1', 'cone 1']);
  });

  it('follow the bounds, the rows and the cones of a model, also in a clone', () => {
    expect(coneNames(structuredClone(built()))).toEqual(['X07', 'X07 (upper)', 'R09', 'band', 'band (upper)', 'risk']);
  });
});

describe('describeChange', () => {
  it.each([
    [0, 'N T1 B', 'X07 leaves its lower bound'],
    [1, 'B B N', 'X07 reaches its upper bound'],
    [0, 'B T1 B', 'X07 touches its lower bound at this point only'],
    [0, 'N T1 N', 'X07 stays at its lower bound, and its reduced cost is zero at this point only'],
    [2, 'B T1 N', 'R09 becomes binding'],
    [2, 'N B B', 'R09 stops binding'],
    [4, 'N T1 B', 'band leaves its upper limit'],
    [5, 'R T3 N', 'risk becomes zero on both sides'],
    [5, 'T2 T2 R', 'risk stays binding, and its dual becomes nonzero'],
  ])('words cone %d with %s', (cone, labels, words) => {
    expect(describeChange(built(), cone, ...labels.split(' '))).toBe(words);
  });

  it('tells every change of labels from no change, and from its reverse', () => {
    const problem = fromJSON(PLAIN);
    const labels = ['B', 'N', 'R', 'T1', 'T2', 'T3'];
    for (const [before, at, after] of labels.flatMap((a) => labels.flatMap((b) => labels.map((c) => [a, b, c])))) {
      const words = describeChange(problem, 1, before, at, after);
      expect(words).toMatch(/^cone 1 [a-z ,']+$/);
      expect(words === describeChange(problem, 1, before, before, before)).toBe(before === at && at === after);
      expect(words === describeChange(problem, 1, after, at, before)).toBe(before === after);
    }
  });
});
