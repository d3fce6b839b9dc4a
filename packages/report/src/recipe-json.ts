import type { PathPoint } from '@conepath/parametric';
import type { Corner, Fit, Frontier, Knot, LassoPath, Portfolio } from '@conepath/recipes';
import { type SweepExtras, type SweepJSON, sweepJSON } from './result-json.js';

/** Without the vector that repeats the named weights or coefficients. */
type ByName<Point> = Omit<Point, 'x' | 'before'>;

/** The sweep's entry for one ε, with `x` in the user's terms and the fields of the portfolio or the fit. */
export type RecipeValue<Point> = Pick<PathPoint, 'status' | 'eps' | 'objective'> & (Point | { readonly x: null });

/** A portfolio that was asked for. `portfolio` is `null` if it lies where the frontier was not traced. */
export interface Target<Point = Portfolio> {
  readonly goal: 'risk' | 'return' | 'sharpe';
  /** The risk, the return or the risk-free rate that was given. */
  readonly value: number;
  readonly portfolio: (Point & { readonly sharpe?: number }) | null;
}

export interface FrontierExtras extends SweepExtras {
  /** Default: none. */
  readonly targets?: readonly Target[];
}

export interface FrontierJSON
  extends Omit<SweepJSON, 'values'>,
    Pick<Frontier, 'assets' | 'periods' | 'annualize' | 'warnings'> {
  readonly corners: readonly (ByName<Corner> & { readonly before?: ByName<Portfolio> })[];
  readonly targets: readonly Target<ByName<Portfolio>>[];
  readonly values: readonly RecipeValue<Portfolio>[];
}

export interface LassoJSON
  extends Omit<SweepJSON, 'values'>,
    Pick<LassoPath, 'target' | 'predictors' | 'rows' | 'warnings'> {
  readonly knots: readonly (ByName<Knot> & { readonly before?: ByName<Fit> })[];
  readonly values: readonly RecipeValue<Fit>[];
}

function byName<Point extends { readonly x: Float64Array }>({ x: _, ...rest }: Point): Omit<Point, 'x'> {
  return rest;
}

function recipeJSON<Point extends object>(
  recipe: Pick<Frontier, 'problem' | 'path' | 'warnings'> & { at(eps: number): Point | null },
  variables: readonly { readonly name: string }[],
  extras: SweepExtras,
): Omit<SweepJSON, 'values'> & { warnings: readonly string[]; values: RecipeValue<Point>[] } {
  const json = sweepJSON(recipe.problem, recipe.path, extras);
  return {
    ...json,
    values: json.values.map(({ status, eps, objective }) => ({
      status,
      eps,
      objective,
      ...(recipe.at(eps) ?? { x: null }),
    })),
    names: { variables: variables.map(({ name }) => name), rows: [], cones: json.names.cones },
    warnings: recipe.warnings,
  };
}

/** The object that `conepath frontier --json` prints. Write it with `jsonText`. */
export function frontierJSON(frontier: Frontier, extras: FrontierExtras = {}): FrontierJSON {
  const { assets, periods, annualize } = frontier;
  return {
    ...recipeJSON(frontier, assets, extras),
    assets,
    periods,
    annualize,
    corners: frontier.corners.map(({ before, ...corner }) => ({
      ...byName(corner),
      ...(before && { before: byName(before) }),
    })),
    targets: (extras.targets ?? []).map((target) => ({
      ...target,
      portfolio: target.portfolio && byName(target.portfolio),
    })),
  };
}

/** The object that `conepath lasso --json` prints. Write it with `jsonText`. */
export function lassoJSON(lasso: LassoPath, extras: SweepExtras = {}): LassoJSON {
  const { target, predictors, rows } = lasso;
  return {
    ...recipeJSON(lasso, predictors, extras),
    target,
    predictors,
    rows,
    knots: lasso.knots.map(({ before, ...knot }) => ({ ...byName(knot), ...(before && { before: byName(before) }) })),
  };
}
