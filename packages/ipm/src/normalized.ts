import { applyScaling, type ConeProgram, equilibrate, type PrimalDual, type Scaling } from '@conepath/model';

/** An equilibrated program whose b and c are divided by their typical sizes. */
export interface Normalized extends ConeProgram {
  readonly scaling: Scaling;
  readonly bUnit: number;
  readonly cUnit: number;
}

export function normalize(program: ConeProgram): Normalized {
  const { free, cones } = program;
  const scaling = equilibrate(program);
  const { bUnit, cUnit } = scaling;
  const { A, b, c } = applyScaling({ free, cones, A: program.A, b: program.b, c: program.c }, scaling);
  for (let i = 0; i < b.length; i++) b[i] /= bUnit;
  for (let j = 0; j < c.length; j++) c[j] /= cUnit;
  return { free, cones, A, b, c, scaling, bUnit, cUnit };
}

/** The point (x, y, s) / τ in the terms of the original program. */
export function restore({ scaling, bUnit, cUnit }: Normalized, point: PrimalDual, tau: number): PrimalDual {
  const { row, column } = scaling;
  const x = new Float64Array(column.length);
  const s = new Float64Array(column.length);
  const y = new Float64Array(row.length);
  for (let j = 0; j < x.length; j++) {
    x[j] = (point.x[j] / tau) * column[j] * bUnit;
    s[j] = (point.s[j] / tau / column[j]) * cUnit;
  }
  for (let i = 0; i < y.length; i++) y[i] = (point.y[i] / tau) * row[i] * cUnit;
  return { x, y, s };
}
