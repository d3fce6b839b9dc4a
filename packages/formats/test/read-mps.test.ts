import { toDense } from '@conepath/linalg';
import { rowNames, toModel, variableNames } from '@conepath/model';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../src/index.js';
import { solveAt } from './planted-model.js';

/** min x + 2y with x + y ≥ 3. In a section's text, | ends a line. */
const SECTIONS = { NAME: '', ROWS: 'N obj|G r', COLUMNS: 'x obj 1 r 1|y obj 2|y r 1', RHS: 'rhs r 3' };
const mps = (changes = {}) =>
  `${Object.entries({ ...SECTIONS, ...changes })
    .map(([header, body]) => `${header}\n ${body.replaceAll('|', '\n ')}\n`)
    .join('')}ENDATA\n`;
const read = (changes, relax = false) => readProblem(mps(changes), { name: 'small.mps', relax });
const fixed = (...fields) => fields.map((field, k) => field.padEnd([4, 10, 10, 15, 10, 23, 8][k])).join('');
const WITH_CONE = { ROWS: 'N obj|G r|L k', BOUNDS: 'FX b x 4' };

describe('an MPS file', () => {
  it.each([
    [{}, 3],
    [{ RHS: 'r 1.5D1 obj 10' }, 5],
    [{ RHS: 'rhs r -1e30' }, 0],
    [{ RHS: 'rhs r 3 $ a comment' }, 3],
    [{ 'OBJSENSE MAXIMIZE': '', RANGES: 'rng r -2' }, 10],
    [{ OBJSENSE: 'max', RANGES: 'rng r 2' }, 10],
    [{ ROWS: 'N obj|N other|G r', COLUMNS: 'x obj 1 r 1|x other 7', OBJNAME: 'other' }, 21],
    [{ ROWS: 'G r', COLUMNS: 'x r 1' }, 0],
    [{ ROWS: 'N obj|G RHS', COLUMNS: 'BOUNDS obj 1 RHS 1', RHS: 'RANGES RHS 11' }, 11],
    [{ QUADOBJ: 'x x 4|y x 1|y y 2' }, 13],
    [{ 'QSECTION obj': 'x x 4|x y 1|y y 2' }, 13],
    [{ QMATRIX: 'x x 4|x y 1|y x 1|y y 2' }, 13],
    [{ ROWS: 'N obj|G r|L k', RHS: 'rhs r 3 k 4', 'QCMATRIX k': 'x x 1' }, 4],
    [{ ROWS: 'N obj|G r|L k', RHS: 'rhs r 3 k 2', 'QSECTION k': 'x x 1' }, 4],
    [{ ROWS: 'N obj|G r|G k', RHS: 'rhs r 3 k -4', 'QCMATRIX k': 'x x -1' }, 4],
    [{ ...WITH_CONE, 'QCMATRIX k': 'x x 9|y y -4' }, 16],
    [{ ...WITH_CONE, COLUMNS: 'x r 1|y obj 1|z obj 4', 'QCMATRIX k': 'x x 1|y z -0.5|z y -0.5' }, 16],
    [{ 'CSECTION k 0.0 QUAD': 'y|x' }, 4.5],
    [{ COLUMNS: 'x r 1|y obj 1|z obj 2', 'CSECTION k 0.0 RQUAD': 'y|z|x' }, 6],
    [{ 'CSECTION a 0.0 QUAD': 'y|x', 'CSECTION b 0.0 QUAD': 'x|y', BOUNDS: 'LO b x 2' }, 6],
  ])('with %j has the optimum %d', (changes, optimum) => {
    expect(solveAt(read(changes).problem).objective).toBeCloseTo(optimum, 6);
  });

  it.each([
    ['G', -2, 3, 5],
    ['L', 2, 1, 3],
    ['E', 2, 3, 5],
    ['E', -2, 1, 3],
    ['E', 1e30, 3, Infinity],
  ])('turns a %s row with the range %d into [%d, %d]', (kind, range, lower, upper) => {
    const { rows } = toModel(read({ ROWS: `N obj|${kind} r`, RANGES: `rng r ${range}` }).problem);
    expect([rows.rhs[0], 3 + rows.lower[0], 3 + rows.upper[0]]).toEqual([3, lower, upper]);
  });

  it.each([
    ['UP b x 4', 0, 4],
    ['UP x 4', 0, 4],
    ['UP b x 0', 0, 0],
    ['UP b x -4', -Infinity, -4],
    ['UP b x -4|LO b x -5', -5, -4],
    ['LO b x -1e30|UP b x Infinity', -Infinity, Infinity],
    ['FX b x -2', -2, -2],
    ['FR x', -Infinity, Infinity],
    ['FR b x $free', -Infinity, Infinity],
    ['FR x 0', -Infinity, Infinity],
    ['UP b x 4|MI b x 0', -Infinity, 4],
    ['UP b x 4|PL b x', 0, Infinity],
    ['BV b x', 0, 1],
    ['LI b x 2|UI b x 3', 2, 3],
    ['UP b x 4|UP other x 5', 0, 4],
  ])('turns the bounds %s into [%d, %d]', (BOUNDS, lower, upper) => {
    const { variables } = toModel(read({ BOUNDS }, true).problem);
    expect([variables.lower[0], variables.upper[0]]).toEqual([lower, upper]);
  });

  it('in fixed columns may have spaces in names, blank names and sequence numbers', () => {
    const text = [
      'NAME          A B',
      'ROWS',
      fixed(' N', 'THE COST'),
      fixed(' G', 'ROW 1'),
      fixed(' L', 'ROW 2'),
      'COLUMNS',
      fixed('', 'M 1', "'MARKER'", '', "'INTORG'"),
      fixed('', 'MY VAR', 'THE COST', '1.', 'ROW 1', '.5', '00000010'),
      fixed('', '', 'ROW 2', '-2'),
      'RHS',
      fixed('', '', 'ROW 1', '11'),
      'BOUNDS',
      fixed(' UP', '', 'MY VAR', '30'),
      'ENDATA',
    ].join('\n');
    const { problem } = readProblem(text, { relax: true });
    const { A, rows, variables } = toModel(problem);
    expect([variableNames(problem), rowNames(problem)]).toEqual([['MY VAR'], ['ROW 1', 'ROW 2']]);
    expect([toDense(A), rows.rhs[0], variables.upper[0]]).toEqual([[[0.5], [-2]], 11, 30]);
    expect(() => readProblem(text.replace('30', '3O'))).toThrow(/^line 13: "3O" is not a number/);
  });

  it('need not indent its data', () => {
    const text = mps({ OBJSENSE: 'MAX', RHS: 'RHS r 3', BOUNDS: 'UP b x 4|UP b y 1' }).replaceAll('\n ', '\n');
    expect(solveAt(readProblem(text).problem).objective).toBeCloseTo(6, 6);
  });

  it.each([
    [{ BOUNDS: 'UP b x -4' }, /negative upper bound .*"x"/],
    [{ BOUNDS: 'LO b x 2|UP b x 1' }, /above its upper bound.*"x"/],
    [{ RHS: 'one r 3|two r 4' }, /line 12: the RHS set "two" is ignored/],
    [{ ROWS: 'N obj|N spare|G r' }, /dropped: "spare"/],
    [{ QMATRIX: 'x x 2|x y 1|y y 2' }, /QMATRIX takes all of a symmetric Q/],
  ])('with %j gets a warning', (changes, message) => {
    expect(read(changes).warnings).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    [{ RHS: 'rhs r 2,5' }, /^small.mps: line 11: "2,5" is not a number/],
    [{ RHS: 'rhs r 0x10' }, /"0x10" is not a number/],
    [{ RHS: 'rhs r 1e30' }, /infinite right-hand side/],
    [{ RHS: 'rhs r 1 r 2' }, /RHS gives the row "r" twice/],
    [{ RHS: 'rhs rr 1' }, /unknown row "rr"; the nearest is "r"/],
    [{ ROWS: 'N obj|G r|L r' }, /"r" is declared twice/],
    [{ ROWS: 'N obj|X r' }, /unknown row kind "X"/],
    [{ COLUMNS: 'x obj 1 r' }, /line 7: expected a column/],
    [{ COLUMNS: 'x obj NaN' }, /"NaN" is not a number/],
    [{ COLUMNS: 'x r 1|y r 1|x r 2' }, /line 9: the column "x" is given twice in the row "r"/],
    [{ COLUMNS: "m 'MARKER' 'INTORG'|x r 1" }, /--relax/],
    [{ COLUMNS: "m 'MARKER' 'SOSORG'|x r 1" }, /SOSORG/],
    [{ BOUNDS: 'BV b x' }, /--relax/],
    [{ BOUNDS: 'SC b x 1' }, /bound kind "SC"/],
    [{ BOUNDS: 'UP b x' }, /a column and a number/],
    [{ BOUNDS: 'UP b z 1' }, /unknown column "z"/],
    [{ BOUNDS: 'LO b x 1e30' }, /no finite value/],
    [{ OBJSENSE: 'BEST' }, /"BEST"/],
    [{ OBJNAME: 'r' }, /not an N row/],
    [{ SOS: 'S1 SOS s 1' }, /section "SOS"/],
    [{ 'PWLOBJ x 1 2': '' }, /section "PWLOBJ"/],
    [{ QUADOBJ: 'x x -1' }, /not convex/],
    [{ QUADOBJ: 'x y 1|y x 1' }, /one triangle/],
    [{ QUADOBJ: 'x x 1', QMATRIX: 'y y 1' }, /quadratic part twice/],
    [{ 'CSECTION k 0.0 PEXP': 'x' }, /"PEXP"/],
    [{ 'CSECTION k 0.0 RQUAD': 'x' }, /needs 2/],
    [{ ENDATA: '', QUADOBJ: 'x x 1' }, /QUADOBJ comes after ENDATA/],
  ])('with %j is refused', (changes, message) => {
    expect(() => read(changes)).toThrow(message);
  });

  it('that is cut off anywhere is refused', () => {
    const text = mps();
    for (let length = text.indexOf('obj'); length < text.length - 1; length++) {
      expect(() => readProblem(text.slice(0, length))).toThrow(/ENDATA/);
    }
  });
});
