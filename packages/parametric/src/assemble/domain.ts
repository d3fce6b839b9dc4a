import type { Edge, Outline } from './outline.js';

/** The ends of a domain, with their errors. */
export interface Ends {
  readonly lo: Edge;
  readonly hi: Edge;
}

const PRIORITY = ['unknown', 'infeasible', 'unbounded', 'range'] as const;

/** What the blocks' domains and the range have in common. Ends that are within their errors of each other are one. */
export function commonEnds(outlines: readonly Outline[], from: number, to: number): Ends | undefined {
  const lo = tightest(
    outlines.map((outline) => outline.lo),
    from,
    1,
  );
  const hi = tightest(
    outlines.map((outline) => outline.hi),
    to,
    -1,
  );
  const slack = lo.error + hi.error;
  if (hi.eps - lo.eps > slack) return { lo, hi };
  if (hi.eps - lo.eps < -slack) return undefined;
  const eps = lo.eps === from || (hi.eps !== to && lo.error <= hi.error) ? lo.eps : hi.eps;
  const attained = allAttained([lo, hi]);
  return { lo: { ...lo, eps, attained }, hi: { ...hi, eps, attained } };
}

/** `inwards` is the sign of the way into the domain. */
function tightest(edges: readonly Edge[], limit: number, inwards: 1 | -1): Edge {
  const range: Edge = { eps: limit, error: 0, attained: Number.isFinite(limit), beyond: 'range', untraced: 0 };
  const innermost = edges.reduce((best, edge) => (inwards * (edge.eps - best.eps) > 0 ? edge : best), range);
  const tied = [range, ...edges].filter(
    (edge) => edge === innermost || Math.abs(edge.eps - innermost.eps) <= edge.error + innermost.error,
  );
  const { eps, error } = tied.reduce((best, edge) => (edge.error < best.error ? edge : best));
  const beyond = tied.includes(range)
    ? 'range'
    : (PRIORITY.find((own) => tied.some((edge) => edge.beyond === own)) ?? 'range');
  return {
    eps,
    error,
    attained: allAttained(tied),
    beyond,
    untraced: tied.reduce((least, { untraced }) => Math.min(least, untraced), Number.POSITIVE_INFINITY),
  };
}

function allAttained(edges: readonly Edge[]): boolean | null {
  return edges.some(({ attained }) => attained === false) ? false : edges.every(({ attained }) => attained) || null;
}
