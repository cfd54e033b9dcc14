// Cosine and sine transforms of types 1 to 4 as line maps, unnormalized as in FFTW and SciPy.
import { chainMaps, type LineMap, rowsMap, scaleMap, selectionMap } from '../kernels/line-map.js';
import { sparseRows } from '../kernels/sparse-rows.js';
import { unitRoot } from '../kernels/unit-circle.js';
import { inverseRealDftMap, modeCount, realDftMap } from './fourier-maps.js';

export type Family = 'cosine' | 'sine';
export type TransformType = 1 | 2 | 3 | 4;

const reversal = (n: number): LineMap => selectionMap(n, n, (i) => n - 1 - i);
const alternation = (n: number): LineMap => rowsMap(sparseRows(n, n, (i, add) => add(i, i & 1 ? -1 : 1)));

/** The real DFT of the even extension. */
function cosine1(n: number): LineMap {
  const period = 2 * (n - 1);
  const extend = selectionMap(period, n, (j) => Math.min(j, period - j));
  return chainMaps(
    extend,
    realDftMap(period),
    selectionMap(n, 2 * n, (k) => 2 * k),
  );
}

/** The real DFT of the odd extension. */
function sine1(n: number): LineMap {
  const period = 2 * (n + 1);
  const extend = sparseRows(period, n, (j, add) => {
    if (j > n + 1) add(period - j - 1, 1);
    else if (j > 0 && j <= n) add(j - 1, -1);
  });
  return chainMaps(
    rowsMap(extend),
    realDftMap(period),
    selectionMap(n, period + 2, (k) => 2 * k + 3),
  );
}

/** Makhoul (1980): the even points and then the odd ones reversed, a real DFT of the same length, a rotation. */
function cosine2(n: number): LineMap {
  const shuffle = selectionMap(n, n, (j) => (2 * j < n ? 2 * j : 2 * (n - j) - 1));
  const rotate = sparseRows(n, 2 * modeCount(n), (k, add) => {
    const [cos, sin] = unitRoot(k, 4 * n);
    const mode = Math.min(k, n - k);
    add(2 * mode, 2 * cos);
    add(2 * mode + 1, mode === k ? 2 * sin : -2 * sin);
  });
  return chainMaps(shuffle, realDftMap(n), rowsMap(rotate));
}

/** The steps of `cosine2`, undone. */
function cosine3(n: number): LineMap {
  const rotate = sparseRows(2 * modeCount(n), n, (row, add) => {
    const k = row >> 1;
    const [cos, sin] = unitRoot(k, 4 * n);
    add(k, n * (row & 1 ? sin : cos));
    if (k > 0) add(n - k, n * (row & 1 ? -cos : sin));
  });
  const unshuffle = selectionMap(n, n, (j) => (j & 1 ? n - (j + 1) / 2 : j / 2));
  return chainMaps(rowsMap(rotate), inverseRealDftMap(n), unshuffle);
}

/** The odd modes of type 2 on twice the length, padded with zeros. */
function cosine4(n: number): LineMap {
  return chainMaps(
    selectionMap(2 * n, n, (j) => j),
    cosine2(2 * n),
    selectionMap(n, 2 * n, (k) => 2 * k + 1),
  );
}

export function trigonometricMap(family: Family, type: TransformType, n: number): LineMap {
  if (type === 1) return family === 'cosine' ? cosine1(n) : sine1(n);
  const cosine = type === 2 ? cosine2(n) : type === 3 ? cosine3(n) : cosine4(n);
  if (family === 'cosine') return cosine;
  return type === 2
    ? chainMaps(alternation(n), cosine, reversal(n))
    : chainMaps(reversal(n), cosine, alternation(n));
}

export function inverseTrigonometricMap(family: Family, type: TransformType, n: number): LineMap {
  const period = type === 1 ? 2 * (family === 'cosine' ? n - 1 : n + 1) : 2 * n;
  return scaleMap(trigonometricMap(family, type === 2 ? 3 : type === 3 ? 2 : type, n), 1 / period);
}
