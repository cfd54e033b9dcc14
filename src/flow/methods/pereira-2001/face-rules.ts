// Compact relations between the cell averages of a line and the values or slopes on its faces.
import type { Axis } from '../../../grid/axis.js';
import { chainMaps, type LineMap, selectionMap } from '../../../kernels/line-map.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { factorDense } from '../../../linalg/dense.js';
import { solveMap } from '../../../linalg/solve-map.js';

/** What is known of a field at an end: its value, that its slope is 0, or nothing. */
export type FaceEnd = 'value' | 'flat' | 'free';

/**
 * left · faces = right · line. A line is padded: entries 0 and cells + 1 hold the values at the ends, if known.
 * The rows of `left` sum to 1.
 */
export interface FaceRule {
  readonly left: SparseRows;
  readonly right: SparseRows;
  /** From a padded line to cells + 1 faces. On a periodic axis the last repeats the first. */
  readonly map: LineMap;
}

/** The position of any face, past the ends of a periodic axis too. */
export function facePosition({ nodes, cells, from, to }: Axis, face: number): number {
  const turns = Math.floor(face / cells);
  return nodes[face - turns * cells] + turns * (to - from);
}

/**
 * The weights that make a relation exact for polynomials of the highest degree: those of the `neighbors` of `face`,
 * whose own weight is 1, then those of `cells`, and then that of the value on `face` if it is `known`.
 */
export function fitRelation(
  line: Axis,
  degree: number,
  face: number,
  neighbors: readonly number[],
  cells: readonly number[],
  known: boolean = false,
): Float64Array {
  const width = facePosition(line, cells[0] + 1) - facePosition(line, cells[0]);
  const at = (other: number): number => (facePosition(line, other) - facePosition(line, face)) / width;
  const onFace = (s: number, k: number): number => (k < degree ? 0 : k ** degree * s ** (k - degree));
  const count = neighbors.length + cells.length + (known ? 1 : 0);
  const powers = Array.from({ length: count }, (_, k) => k);
  const matrix = powers.flatMap((k) => [
    ...neighbors.map((other) => -onFace(at(other), k)),
    ...cells.map((i) => (at(i + 1) ** (k + 1) - at(i) ** (k + 1)) / ((k + 1) * (at(i + 1) - at(i)))),
    ...(known ? [0 ** k] : []),
  ]);
  return factorDense(Float64Array.from(matrix), count)
    .solve(powers.map((k) => onFace(0, k)))
    .map((weight, k) => (k < neighbors.length ? weight : weight / width ** degree));
}

type Entries = (readonly [column: number, weight: number])[];

function relationAt(line: Axis, degree: number, face: number, end?: FaceEnd): [Entries, Entries] {
  const { cells: n, periodic } = line;
  const datum = face === 0 ? 0 : n + 1;
  if (degree === 0 && end === 'value') return [[[face, 1]], [[datum, 1]]];
  if (degree === 1 && end === 'flat') return [[[face, 1]], []];
  const neighbors = end ? [face === 0 ? 1 : n - 1] : [face - 1, face + 1];
  const cells = end ? (face === 0 ? [0, 1, 2] : [n - 1, n - 2, n - 3]) : [face - 1, face];
  const weights = fitRelation(line, degree, face, neighbors, cells, end === 'value');
  const sum = neighbors.reduce((total, _, k) => total + weights[k], 1);
  const wrapped = (index: number): number => (periodic ? (index + n) % n : index);
  const inputs = [...cells.map((i) => wrapped(i) + 1), ...(end === 'value' ? [datum] : [])];
  return [
    [[face, 1 / sum], ...neighbors.map((other, k) => [wrapped(other), weights[k] / sum] as const)],
    inputs.map((column, k) => [column, weights[neighbors.length + k] / sum]),
  ];
}

/** Values (degree 0) or slopes (1). On a uniform axis the inner rows are eqs 2.11 and 2.23 of Pereira et al. (2001). */
export function faceRule(line: Axis, degree: 0 | 1, ends: readonly FaceEnd[]): FaceRule {
  const { cells, periodic } = line;
  const count = line.nodes.length;
  const relations = Array.from(line.nodes, (_, face) =>
    relationAt(line, degree, face, !periodic && face % cells === 0 ? ends[face / cells] : undefined),
  );
  const [left, right] = [count, cells + 2].map((columns, part) =>
    sparseRows(count, columns, (face, add) => {
      for (const [column, weight] of relations[face][part]) add(column, weight);
    }),
  );
  const map = solveMap('the compact relation between cells and faces', left, right);
  const repeat = selectionMap(cells + 1, count, (face) => face % count);
  return { left, right, map: periodic ? chainMaps(map, repeat) : map };
}

/** Point values at the nodes from four averages along the line: eq. 2.59, and its one-sided forms. */
export function deconvolution(line: Axis): SparseRows {
  const { cells: n, periodic } = line;
  return sparseRows(line.nodes.length, n, (face, add) => {
    const first = periodic ? face - 2 : Math.min(Math.max(face - 2, 0), n - 4);
    const cells = [first, first + 1, first + 2, first + 3];
    for (const [k, weight] of fitRelation(line, 0, face, [], cells).entries())
      add((cells[k] + n) % n, weight);
  });
}
