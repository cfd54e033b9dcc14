// Products of tiles, and linear combinations of whole vectors.
import { Write } from './layout';
import { add, entry, mul, ROW, storeRow, tileAt, word } from './tile';

@unmanaged
export class ProductStep {
  opcode: u32;
  from: usize;
  to: usize;
  count: usize;
  write: u32;
  weight: usize;
}

/** Set: to = weight · from. Add: to += from. AddWeighted: to += weight · from. */
export function runProduct(step: ProductStep, bundle: usize, work: usize): void {
  let from = tileAt(step.from, bundle, work);
  let to = tileAt(step.to, bundle, work);
  let weight = tileAt(step.weight, bundle, work);
  const end = to + step.count * ROW;
  if (step.write === Write.Set) {
    for (; to < end; to += ROW, from += ROW, weight += ROW) {
      storeRow(
        to,
        mul(v128.load(weight, 0), v128.load(from, 0)),
        mul(v128.load(weight, 16), v128.load(from, 16)),
        mul(v128.load(weight, 32), v128.load(from, 32)),
        mul(v128.load(weight, 48), v128.load(from, 48)),
      );
    }
  } else if (step.write === Write.Add) {
    for (; to < end; to += 16, from += 16) v128.store(to, add(v128.load(to), v128.load(from)));
  } else {
    for (; to < end; to += 16, from += 16, weight += 16) {
      v128.store(to, add(v128.load(to), mul(v128.load(weight), v128.load(from))));
    }
  }
}

@unmanaged
export class Combination {
  job: u32;
  out: usize;
  length: usize;
  terms: usize;
  vectors: usize;
  weights: usize;
  chunkLength: usize;
}

/** One chunk of out = Σ weights[k] · vectors[k]. */
export function runCombination(job: Combination, chunk: usize): void {
  const first = chunk * job.chunkLength;
  const end = min(first + job.chunkLength, job.length) << 3;
  const out = job.out;
  const terms = job.terms;
  const vectors = job.vectors;
  const weights = job.weights;
  let at = first << 3;
  for (; at + ROW <= end; at += ROW) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k: usize = 0; k < terms; k++) {
      const row = word(vectors, k) + at;
      const weight = entry(weights, k);
      a = add(a, mul(weight, v128.load(row, 0)));
      b = add(b, mul(weight, v128.load(row, 16)));
      c = add(c, mul(weight, v128.load(row, 32)));
      d = add(d, mul(weight, v128.load(row, 48)));
    }
    storeRow(out + at, a, b, c, d);
  }
  for (; at < end; at += 8) {
    let sum: f64 = 0;
    for (let k: usize = 0; k < terms; k++)
      sum += load<f64>(weights + (k << 3)) * load<f64>(word(vectors, k) + at);
    store<f64>(out + at, sum);
  }
}
