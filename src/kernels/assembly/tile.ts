// A tile holds 8 lines as [n][8] doubles, so one row is four vectors and a recurrence runs on all lines at once.

export const ROW: usize = 64;

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** Entry `index` of a table of doubles, in both lanes. */
// @inline
export function entry(table: usize, index: usize): v128 {
  return v128.load64_splat(table + (index << 3));
}

// @inline
export function word(table: usize, index: usize): usize {
  return load<u32>(table + (index << 2));
}

// @inline
export function storeRow(row: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(row, a, 0);
  v128.store(row, b, 16);
  v128.store(row, c, 32);
  v128.store(row, d, 48);
}

// @inline
export function copyRow(to: usize, from: usize): void {
  storeRow(to, v128.load(from, 0), v128.load(from, 16), v128.load(from, 32), v128.load(from, 48));
}

// @inline
export function addRow(row: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(row, add(v128.load(row, 0), a), 0);
  v128.store(row, add(v128.load(row, 16), b), 16);
  v128.store(row, add(v128.load(row, 32), c), 32);
  v128.store(row, add(v128.load(row, 48), d), 48);
}

/** A tile's address. An odd reference belongs to the current bundle, an even one to the work area. */
// @inline
export function tileAt(reference: usize, bundle: usize, work: usize): usize {
  return reference & 1 ? bundle + reference - 1 : work + reference;
}
