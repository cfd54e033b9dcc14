// The largest weighted sum of the magnitudes of three fields, which sets the step of a flow.
import { add, entry, mul } from './tile';

@unmanaged
export class Peak {
  job: u32;
  a: usize;
  b: usize;
  c: usize;
  /** One weight per plane for a, then one per row for b, then one per column for c. */
  weights: usize;
  planes: usize;
  rows: usize;
  columns: usize;
  rowsPerChunk: usize;
  /** One double per chunk: NaN if a sum is not finite. */
  results: usize;
}

// @inline
function weighted(values: v128, weight: v128): v128 {
  return mul(f64x2.abs(values), weight);
}

export function runPeak(job: Peak, chunk: usize): void {
  const rows = job.rows;
  const length = job.columns << 3;
  const table = job.weights + ((job.planes + rows) << 3);
  const end = min((chunk + 1) * job.rowsPerChunk, job.planes * rows);
  let largest = f64x2.splat(0);
  let total = largest;
  for (let row = chunk * job.rowsPerChunk; row < end; row++) {
    const ofPlane = entry(job.weights, row / rows);
    const ofRow = entry(job.weights, job.planes + (row % rows));
    const a = job.a + row * length;
    const b = job.b + row * length;
    const c = job.c + row * length;
    for (let next: usize = 0; next < length; next += 16) {
      // The last vector of a row of odd length overlaps the one before.
      const at = min(next, length - 16);
      const sum = add(
        add(weighted(v128.load(a + at), ofPlane), weighted(v128.load(b + at), ofRow)),
        weighted(v128.load(c + at), v128.load(table + at)),
      );
      largest = f64x2.pmax(largest, sum);
      total = add(total, sum);
    }
  }
  const finite = f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1) < Infinity;
  const peak = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  store<f64>(job.results + (chunk << 3), finite ? peak : NaN);
}
