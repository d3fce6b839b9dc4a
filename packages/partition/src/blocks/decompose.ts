import { maxNorm } from '@conepath/linalg';
import { applyScaling, type PrimalDual, type StandardForm, undoScaling } from '@conepath/model';
import { type Block, scalingOf, toBlock, unscale } from './block.js';
import { components, type Part, pick } from './components.js';
import { joinPairs, splitPairs } from './split-pairs.js';
import { Tableau } from './tableau.js';
import { shortenTallCone } from './tall-cone.js';

/** A part with at most this many variables is always brought to its tableau. */
const SMALL_PART = 64;
/** The search for hidden parts in a larger one may spend this many multiplications, as no time limit can interrupt it. */
const MAX_WORK = 1_500_000;
/** Mixed rows thin out as they come apart, but hardly by more than this. */
const THINNING = 4;
/** Storing an entry of the tableau and reading it back takes as long as this many multiplications. */
const WORK_PER_ENTRY = 10;

/** A form as independent blocks, none of which has a cone of size 2. */
export interface Decomposition {
  readonly blocks: readonly Block[];
  /** For each block, its cones' indices once every cone of size 2 counts as two of size 1. */
  readonly cones: readonly Int32Array[];
  /** The number of variables that were eliminated, each with one row. */
  readonly eliminated: number;
  /** Whether some block comes from a tableau. */
  readonly hasTableau: boolean;
  /** The form's point at ε, from one point for each block. It may overwrite those. */
  assemble(points: readonly PrimalDual[], eps: number): PrimalDual;
}

/** Splits a form into blocks. Parts that `isReady` are left as they are, unless they are small. */
export function decompose(original: StandardForm, isReady: (part: StandardForm) => boolean): Decomposition {
  return byParts(original, ({ form }) => {
    const isSmall = form.A.cols <= SMALL_PART;
    const isPlain = form.A.rows === 0 || form.A.cols === 0;
    if (isPlain || (!isSmall && isReady(form))) return single(toBlock(form));
    const shortened = isSmall ? undefined : withShortCones(form);
    return shortened ?? throughTableau(form, isSmall) ?? single(toBlock(form));
  });
}

/** Splits a form only where its own rows fall apart. A tableau, which this does without, may be worse conditioned. */
export function decomposePlainly(original: StandardForm): Decomposition {
  return byParts(original, ({ form }) => single(toBlock(form)));
}

function byParts(original: StandardForm, split: (part: Part) => Decomposition): Decomposition {
  const { form, pairs } = splitPairs(original);
  const whole = join(form, components(form).filter(matters), split);
  return {
    ...whole,
    assemble(points, eps) {
      const point = whole.assemble(points, eps);
      joinPairs(point, pairs);
      return point;
    },
  };
}

/** An empty row that says 0 = 0 and a free variable without entries or cost ask nothing. */
function matters({ form: { A, cones, b, bBar, c, cBar } }: Part): boolean {
  return cones.length > 0 || A.rows + A.cols > 1 || [b, bBar, c, cBar].some((vector) => maxNorm(vector) > 0);
}

function single(block: Block): Decomposition {
  return {
    blocks: [block],
    eliminated: 0,
    hasTableau: false,
    cones: [block.cones.map((_, k) => k)],
    assemble([point]) {
      unscale(block, point);
      return point;
    },
  };
}

function withShortCones(form: StandardForm): Decomposition | undefined {
  const shortened = shortenTallCone(form);
  if (!shortened) return undefined;
  const inner = withShortCones(shortened.form) ?? single(toBlock(shortened.form));
  return {
    ...inner,
    eliminated: inner.eliminated + form.A.rows - shortened.form.A.rows,
    assemble: (points, eps) => shortened.restore(inner.assemble(points, eps)),
  };
}

function throughTableau(form: StandardForm, isSmall: boolean): Decomposition | undefined {
  const entries = form.A.value.length;
  // Each row's pivot costs about a mean row's length times a mean column's.
  const leastWork = Math.max(WORK_PER_ENTRY * entries, (entries * entries) / form.A.cols / THINNING);
  if (leastWork > MAX_WORK) return undefined;
  const scaling = scalingOf(form);
  const tableau = Tableau.of(applyScaling(form, scaling), MAX_WORK);
  if (!tableau) return undefined;
  const { form: reduced, low } = tableau.reduced();
  const parts = components(reduced).filter(matters);
  const coneVariables = form.A.cols - form.free;
  // A tableau is denser than its source, which pays only if it falls apart.
  if (!isSmall && parts.some((part) => part.columns.length > Math.max(SMALL_PART, coneVariables / 2))) return undefined;
  const whole = join(reduced, parts, ({ form: own, rows, columns }) =>
    single(
      toBlock(own, {
        b: pick(low.b, rows),
        bBar: pick(low.bBar, rows),
        c: pick(low.c, columns),
        cBar: pick(low.cBar, columns),
      }),
    ),
  );
  return {
    ...whole,
    eliminated: tableau.eliminated,
    hasTableau: true,
    assemble(points, eps) {
      const point = whole.assemble(points, eps);
      tableau.complete(point, eps);
      return undoScaling(point, scaling);
    },
  };
}

/** The decomposition of a form, from those of its parts. */
function join({ A }: StandardForm, parts: readonly Part[], split: (part: Part) => Decomposition): Decomposition {
  const inner = parts.map(split);
  if (parts.length === 1 && parts[0].rows.length === A.rows && parts[0].columns.length === A.cols) return inner[0];
  return {
    blocks: inner.flatMap(({ blocks }) => blocks),
    eliminated: inner.reduce((sum, { eliminated }) => sum + eliminated, 0),
    hasTableau: inner.some(({ hasTableau }) => hasTableau),
    cones: inner.flatMap(({ cones }, k) => cones.map((own) => own.map((cone) => parts[k].cones[cone]))),
    assemble(points, eps) {
      const [x, y, s] = [A.cols, A.rows, A.cols].map((length) => new Float64Array(length));
      let first = 0;
      for (const [k, { rows, columns }] of parts.entries()) {
        const count = inner[k].blocks.length;
        const own = inner[k].assemble(points.slice(first, first + count), eps);
        first += count;
        for (let i = 0; i < rows.length; i++) y[rows[i]] = own.y[i];
        for (let j = 0; j < columns.length; j++) {
          x[columns[j]] = own.x[j];
          s[columns[j]] = own.s[j];
        }
      }
      return { x, y, s };
    },
  };
}
