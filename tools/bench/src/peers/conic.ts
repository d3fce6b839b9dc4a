import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { PeerForm } from './forms.js';

/** Solves once. Returns the program's optimal value, or NaN if the peer gives none. */
export type Solver = () => number;

export interface ConicPeer {
  readonly name: string;
  /** Puts the data in the peer's own types, which is not timed. */
  prepare(form: PeerForm, secondsAllowed: number): Solver;
}

const require = createRequire(import.meta.url);
const TOLERANCE = 1e-8;

interface ClarabelModule {
  solve(...args: (Uint32Array | Float64Array | number | string)[]): { obj_val?: number };
}

/** The WebAssembly build inside cvxjs, called as its `solveConic` calls it, less that function's copies. */
export function loadClarabel(): ConicPeer {
  const module: ClarabelModule = require(join(dirname(require.resolve('cvxjs')), '../wasm/pkg/nodejs'));
  return {
    name: 'Clarabel',
    prepare({ A, b, q, zero, nonnegative, cones, sign }, secondsAllowed) {
      const noQuadratic = [new Uint32Array(A.cols + 1), new Uint32Array(0), new Float64Array(0)];
      const matrix = [Uint32Array.from(A.start), Uint32Array.from(A.index), A.value];
      const layout = JSON.stringify({ zero, nonneg: nonnegative, soc: cones, exp: 0, power: [] });
      const settings = JSON.stringify({
        verbose: false,
        max_iter: 200,
        time_limit: secondsAllowed,
        tol_gap_abs: TOLERANCE,
        tol_gap_rel: TOLERANCE,
      });
      return () => {
        const result = module.solve(...noQuadratic, q, ...matrix, b, A.cols, A.rows, layout, settings);
        return sign * (result.obj_val ?? Number.NaN);
      };
    },
  };
}

interface ScsModule {
  ScsSettings: new () => object;
  setDefaultSettings(settings: object): void;
  solve(data: object, cone: object, settings: object): { statusVal: number; info: { pobj: number } };
}

export async function loadScs(): Promise<ConicPeer> {
  const quiet = (): void => {};
  const module: ScsModule = await require('scs-solver')({ print: quiet, printErr: quiet });
  return {
    name: 'SCS',
    prepare({ A, b, q, zero, nonnegative, cones, sign }, secondsAllowed) {
      const data = {
        m: A.rows,
        n: A.cols,
        A_x: [...A.value],
        A_i: [...A.index],
        A_p: [...A.start],
        b: [...b],
        c: [...q],
      };
      const layout = { z: zero, l: nonnegative, q: cones, qsize: cones.length };
      const settings = new module.ScsSettings();
      module.setDefaultSettings(settings);
      Object.assign(settings, { epsAbs: TOLERANCE, epsRel: TOLERANCE, verbose: 0, timeLimitSecs: secondsAllowed });
      return () => {
        const { statusVal, info } = module.solve(data, layout, settings);
        return statusVal === 1 ? sign * info.pobj : Number.NaN;
      };
    },
  };
}
