// Discrete Fourier transforms as line maps. A complex line is interleaved: re₀, im₀, re₁, im₁ and so on.
import { LineRunner } from '../kernels/along.js';
import { chainMaps, type LineMap, rowsMap, selectionMap } from '../kernels/line-map.js';
import { identityRows, sparseRows } from '../kernels/sparse-rows.js';
import { unitRoot } from '../kernels/unit-circle.js';

/** Adds (re + i·im) times input point `index`, or times its conjugate, to the output point being built. */
export type AddComplex = (index: number, re: number, im: number, conjugate?: boolean) => void;

/** A sparse map between complex lines of `inputs` and `outputs` points. */
export function complexMap(
  outputs: number,
  inputs: number,
  fill: (output: number, add: AddComplex) => void,
): LineMap {
  return rowsMap(
    sparseRows(2 * outputs, 2 * inputs, (row, add) =>
      fill(row >> 1, (index, re, im, conjugate = false) => {
        const sign = conjugate ? -1 : 1;
        add(2 * index, row & 1 ? im : re);
        add(2 * index + 1, sign * (row & 1 ? re : -im));
      }),
    ),
  );
}

/** n real values as n complex points. */
export const asComplex = (n: number): LineMap => selectionMap(2 * n, n, (row) => (row & 1 ? -1 : row >> 1));

export const realParts = (n: number): LineMap => selectionMap(n, 2 * n, (row) => 2 * row);

function hasFastRadices(n: number): boolean {
  let rest = n;
  for (const radix of [2, 3, 5]) while (rest % radix === 0) rest /= radix;
  return rest === 1;
}

/** The least length from `n` on that has only the fast radices 2, 3 and 5. */
export function nextFastLength(n: number): number {
  let length = n;
  while (!hasFastRadices(length)) length++;
  return length;
}

/** Bluestein's identity jk = (j² + k² - (k - j)²) / 2 turns a DFT of any length into a convolution. */
function bluestein(n: number): LineMap {
  const padded = nextFastLength(2 * n - 1);
  const chirp = (j: number): [number, number] => unitRoot(-((j * j) % (2 * n)), 2 * n);
  const transform = dftMap(padded);
  const kernel = new Float64Array(2 * padded);
  for (let j = 1 - n; j < n; j++) {
    const [cos, sin] = chirp(j);
    kernel.set([cos / padded, -sin / padded], 2 * ((j + padded) % padded));
  }
  new LineRunner(transform, { backend: 'typescript', pool: undefined }).applyToLine(kernel, kernel);
  return chainMaps(
    complexMap(padded, n, (j, add) => j < n && add(j, ...chirp(j))),
    transform,
    // Conjugating before and after makes the second transform an inverse one.
    complexMap(padded, padded, (k, add) => add(k, kernel[2 * k], -kernel[2 * k + 1], true)),
    transform,
    complexMap(n, padded, (k, add) => add(k, ...chirp(k), true)),
  );
}

/** X[k] = Σ x[j] exp(-2πi jk / n). */
export function dftMap(n: number): LineMap {
  if (n === 1) return rowsMap(identityRows(2));
  return hasFastRadices(n) ? { kind: 'fourier', inputs: 2 * n, outputs: 2 * n } : bluestein(n);
}

/** x[j] = Σ X[k] exp(2πi jk / n) / n. */
export function inverseDftMap(n: number): LineMap {
  // Reversing the modes needs one sparse pass, where conjugating would need two.
  return chainMaps(
    complexMap(n, n, (k, add) => add((n - k) % n, 1 / n, 0)),
    dftMap(n),
  );
}

/** The number of complex modes that determine the spectrum of n real values. */
export const modeCount = (n: number): number => (n >> 1) + 1;

/** n real values to modes 0 to n/2. An even length is packed into a complex transform of half the size. */
export function realDftMap(n: number): LineMap {
  const modes = modeCount(n);
  if (n % 2 === 1)
    return chainMaps(
      asComplex(n),
      dftMap(n),
      selectionMap(2 * modes, 2 * n, (row) => (row === 1 ? -1 : row)),
    );
  const half = n / 2;
  const unpack = complexMap(modes, half, (k, add) => {
    const [cos, sin] = unitRoot(k, n);
    add(k % half, (1 - sin) / 2, -cos / 2);
    add((half - k) % half, (1 + sin) / 2, cos / 2, true);
  });
  return chainMaps(dftMap(half), unpack);
}

/** The inverse of `realDftMap`. The imaginary parts of mode 0 and of mode n/2 are ignored. */
export function inverseRealDftMap(n: number): LineMap {
  const modes = modeCount(n);
  const cleaned = selectionMap(2 * modes, 2 * modes, (row) => (row === 1 || row === n + 1 ? -1 : row));
  if (n % 2 === 1) {
    const extend = complexMap(n, modes, (k, add) => (k < modes ? add(k, 1, 0) : add(n - k, 1, 0, true)));
    return chainMaps(cleaned, extend, inverseDftMap(n), realParts(n));
  }
  const half = n / 2;
  const pack = complexMap(half, modes, (k, add) => {
    const [cos, sin] = unitRoot(k, n);
    add(k, (1 - sin) / 2, cos / 2);
    add(half - k, (1 + sin) / 2, -cos / 2, true);
  });
  return chainMaps(cleaned, pack, inverseDftMap(half));
}

/**
 * The real transform without its zero entries, so that it fits in place: re₀, re₁, im₁, re₂, im₂ and so on.
 * Entry m belongs to wavenumber ceil(m / 2).
 */
export function packedDftMaps(n: number): { forward: LineMap; inverse: LineMap } {
  const rows = 2 * modeCount(n);
  return {
    forward: chainMaps(
      realDftMap(n),
      selectionMap(n, rows, (m) => (m === 0 ? 0 : m + 1)),
    ),
    inverse: chainMaps(
      selectionMap(rows, n, (row) => (row === 0 ? 0 : row === 1 ? -1 : row - 1)),
      inverseRealDftMap(n),
    ),
  };
}
