import { maxNorm } from '@conepath/linalg';
import type { StandardForm } from '@conepath/model';
import { type Block, coneHeads } from '@conepath/partition/internal';
import { LARGEST_FIXED_BASIS } from './tolerances.js';

/**
 * How a block with one large cone reduces to a small symmetric system.
 *
 * A row whose only entry in the cone is a tail variable of its own *defines* that variable, and both are eliminated.
 * A row with a nonnegative variable of its own has a *slack*, and is left out while the slack is positive. The other
 * scalar variables and the rows that define nothing are the system's *nodes*: column j is node j, row i is node n + i.
 */
export interface Structure {
  readonly block: Block;
  /** The index of the large cone, and its variables from `head` to before `end`. */
  readonly cone: number;
  readonly head: number;
  readonly end: number;
  /** For each row, the variable that it defines or its slack, or −1; and that variable's entry. */
  readonly own: Int32Array;
  readonly entry: Float64Array;
  /** For each row, 1 / entry² if it defines a variable, and otherwise 0. */
  readonly weight: Float64Array;
  /** The cone's variables that no row defines. The head is the first. */
  readonly loose: Int32Array;
  /** For each cone of size 1, the node that its label switches on and off. */
  readonly nodeOf: Int32Array;
  /** The nodes that are always on: free variables and equations. */
  readonly fixed: readonly number[];
  /** The norm of each column of A. */
  readonly norms: Float64Array;
  /** By how much a product with a column of A can magnify rounding errors. */
  readonly gain: number;
}

/** Whether a form has one cone of size over 2, moves on one side only, and reduces to a system that may be dense. */
export function suitsOneRay(form: StandardForm): boolean {
  const cone = form.cones.findIndex((size) => size > 2);
  if (cone < 0 || form.cones.some((size, k) => size > 1 && k !== cone)) return false;
  if (form.bBar.some((v) => v !== 0) === form.cBar.some((v) => v !== 0)) return false;
  const heads = coneHeads(form);
  return fixedNodes(form, ownVariables(form, heads[cone], heads[cone + 1])).length <= LARGEST_FIXED_BASIS;
}

/** The structure of a block that `suitsOneRay`. */
export function structureOf(block: Block): Structure {
  const { A, heads } = block;
  const cone = block.cones.findIndex((size) => size > 2);
  const [head, end] = [heads[cone], heads[cone + 1]];
  const own = ownVariables(block, head, end);
  const entry = new Float64Array(A.rows);
  const weight = new Float64Array(A.rows);
  const rowOf = new Int32Array(A.cols).fill(-1);
  for (let i = 0; i < A.rows; i++) {
    if (own[i] < 0) continue;
    rowOf[own[i]] = i;
    entry[i] = A.value[A.start[own[i]]];
    if (own[i] > head && own[i] < end) weight[i] = 1 / (entry[i] * entry[i]);
  }
  const loose: number[] = [];
  for (let j = head; j < end; j++) if (rowOf[j] < 0) loose.push(j);
  const nodeOf = new Int32Array(block.cones.length);
  for (let k = 0; k < nodeOf.length; k++) nodeOf[k] = rowOf[heads[k]] < 0 ? heads[k] : A.cols + rowOf[heads[k]];
  const fixed = fixedNodes(block, own);
  const norms = columnNorms(block);
  return {
    block,
    cone,
    head,
    end,
    own,
    entry,
    weight,
    loose: Int32Array.from(loose),
    nodeOf,
    fixed,
    norms,
    gain: Math.max(1, maxNorm(norms)),
  };
}

function ownVariables({ A, free }: StandardForm, head: number, end: number): Int32Array {
  const { start, index, value } = A;
  const inCone = new Int32Array(A.rows);
  for (let p = start[head]; p < start[end]; p++) inCone[index[p]]++;
  const isAlone = (j: number): boolean => start[j + 1] === start[j] + 1 && value[start[j]] !== 0;
  const own = new Int32Array(A.rows).fill(-1);
  for (let j = head + 1; j < end; j++) if (isAlone(j) && inCone[index[start[j]]] === 1) own[index[start[j]]] = j;
  for (let j = A.cols - 1; j >= free; j--) {
    if ((j < head || j >= end) && isAlone(j) && own[index[start[j]]] < 0) own[index[start[j]]] = j;
  }
  return own;
}

function fixedNodes({ A, free }: StandardForm, own: Int32Array): number[] {
  const nodes = Array.from({ length: free }, (_, j) => j);
  for (let i = 0; i < A.rows; i++) if (own[i] < 0) nodes.push(A.cols + i);
  return nodes;
}

function columnNorms({ A: { cols, start, value } }: Block): Float64Array {
  const norms = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    let squares = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) squares += value[p] * value[p];
    norms[j] = Math.sqrt(squares);
  }
  return norms;
}
