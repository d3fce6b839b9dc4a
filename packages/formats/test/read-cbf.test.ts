import { coneNames } from '@conepath/model';
import { coefficients } from '@conepath/model/internal';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../src/index.js';
import { solveAt } from './planted-model.js';

/** max 1 + x₀ + x₁ with (2, x₀, x₁) in a cone. */
const SECTIONS = {
  VER: '3',
  OBJSENSE: 'MAX',
  VAR: '2 1\nF 2',
  CON: '3 1\nQ 3',
  OBJACOORD: '2\n0 1\n1 1',
  OBJBCOORD: '1',
  ACOORD: '2\n1 0 1\n2 1 1',
  BCOORD: '1\n0 2',
};
const cbf = (changes = {}) =>
  Object.entries({ ...SECTIONS, ...changes })
    .map(([keyword, body]) => (body === null ? '' : `${keyword}\n${body}\n# a comment\n\n`))
    .join('');
const read = (changes, relax = false) => readProblem(cbf(changes), { name: 'disc.cbf', relax });

describe('a CBF file', () => {
  it.each([
    [{}, 1 + 2 * Math.SQRT2],
    [{ VAR: '2 2\nL- 1\nF 1' }, 3],
    [{ VAR: '2 2\nL= 1\nL+ 1', OBJSENSE: 'MIN' }, 1],
    [{ CON: '3 1\nQR 3', OBJSENSE: 'MIN' }, 0],
    [{ CON: '3 3\nF 1\nL- 1\nL= 1', BCOORD: '3\n0 -1\n1 -4\n2 7' }, -2],
    [{ PSDVAR: '0', INT: '0', POWCONES: '0 0' }, 1 + 2 * Math.SQRT2],
  ])('with %j has the optimum %d', (changes, optimum) => {
    expect(solveAt(read(changes).problem).objective).toBeCloseTo(optimum, 6);
  });

  it('has duals and coefficients for b as it is written', () => {
    const { problem } = read();
    expect(coefficients(problem).rows[0]).toMatchObject({ name: 'r0', value: 2 });
    expect([...solveAt(problem).y]).toEqual([Math.SQRT2, -1, -1].map((v) => expect.closeTo(v, 4)));
    expect(coneNames(problem)).toEqual(['cone r0..r2']);
  });

  it('warns of what it drops', () => {
    expect(read({ INT: '1\n0' }, true).warnings).toEqual([expect.stringMatching(/integrality of 1 integer variable/)]);
    expect(read({ CHANGE: 'OBJBCOORD\n5' }).warnings).toEqual([expect.stringMatching(/^disc.cbf: line \d+: CHANGE/)]);
  });

  it.each([
    [{ VER: '5' }, /^disc.cbf: line 2: CBF version "5"/],
    [{ VER: null }, /starts with VER/],
    [{ OBJSENSE: null }, /OBJSENSE is missing/],
    [{ VAR: '3 1\nF 2' }, /VAR declares 3 variables, but its cones hold 2/],
    [{ VAR: '3000000000 1\nF 3000000000' }, /over the limit/],
    [{ CON: '3 1\nEXP 3' }, /exponential cone "EXP"/],
    [{ CON: '3 1\n@0:POW 3' }, /power cone "@0:POW"/],
    [{ CON: '3 1\nSVECPSD 3' }, /semidefinite cone "SVECPSD"/],
    [{ CON: '3 2\nQR 1\nF 2' }, /at least 2/],
    [{ CON: null }, /ACOORD needs a CON section/],
    [{ PSDVAR: '1\n2' }, /"PSDVAR" is for semidefinite/],
    [{ INT: '1\n0' }, /--relax/],
    [{ OBJBCOORD: '2,5' }, /"2,5" is not a number/],
    [{ OBJBCOORD: '1e999' }, /too large/],
    [{ ACOORD: '2000000000\n1 0 1' }, /ACOORD: .* over the limit/],
    [{ ACOORD: '2\n1 0 1' }, /ACOORD needs .* entry 2 of the 2 .* found "BCOORD"/],
    [{ ACOORD: '1\n1 0 1\n2 1 1' }, /ACOORD has more entries than it declares/],
    [{ ACOORD: '1\n3 0 1' }, /"3" in ACOORD is outside the 3 rows/],
    [{ ACOORD: '1\n1 0.5 1' }, /"0.5" in ACOORD is not a whole number/],
    [{ ACOORD: '3\n1 0 0\n2 1 1\n1 0 1' }, /line 33: ACOORD gives the coordinate 1 0 twice/],
    [{ BCOORD: '2\n0 2\n0 2' }, /BCOORD gives the coordinate 0 twice/],
    [{ BCOORD: '0\nBCOORD\n0' }, /BCOORD appears twice/],
  ])('with %j is refused', (changes, message) => {
    expect(() => read(changes)).toThrow(message);
  });
});
