// Vector calculus on row-major data, unchecked. An output must be apart from every input.
import type { CurvilinearGrid } from '../../grid/curvilinear/domain.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import { newVectors } from '../../linalg/vector.js';
import { type IndexDerivative, runWiseDerivative, wholeLineDerivative } from './index-derivatives.js';
import { type CurvilinearMetrics, periodicPart } from './metrics.js';

/** out += factor · a · b. */
function addProduct(out: Float64Array, a: Float64Array, b: Float64Array, factor: number = 1): void {
  for (let n = 0; n < out.length; n++) out[n] += factor * a[n] * b[n];
}

export class FlatCalculus {
  /** It stops at blocked cells. */
  readonly differentiate: IndexDerivative;
  private readonly slope: Float64Array;
  private readonly scratch: Float64Array;
  /** g^mn for n ≥ m, and ∇²ξ^m. Built for the first Laplacian. */
  private coefficients: { second: Float64Array[][]; first: Float64Array[] } | undefined;

  constructor(
    private readonly domain: CurvilinearGrid,
    readonly metrics: CurvilinearMetrics,
    execution: ExecutionOptions = {},
  ) {
    const { at, accuracy } = metrics;
    this.differentiate = domain.solid
      ? runWiseDerivative(domain, at, accuracy)
      : wholeLineDerivative(domain, at, accuracy, execution);
    [this.slope, this.scratch] = newVectors(2, metrics.volume.size);
  }

  gradient(f: Float64Array, out: readonly Float64Array[]): void {
    for (const component of out) component.fill(0);
    for (let m = 0; m < out.length; m++) {
      this.differentiate(1, m, f, this.slope);
      for (let c = 0; c < out.length; c++) addProduct(out[c], this.metrics.gradients[m][c].data, this.slope);
    }
  }

  /** Conservative. At blocked cells the differences do not commute, so there it is the trace of the gradient. */
  divergence(u: readonly Float64Array[], out: Float64Array): void {
    const { slope, scratch: flux } = this;
    const { gradients, areas, volume } = this.metrics;
    out.fill(0);
    for (let m = 0; m < u.length; m++) {
      if (this.domain.solid) {
        for (let c = 0; c < u.length; c++) {
          this.differentiate(1, m, u[c], slope);
          addProduct(out, gradients[m][c].data, slope);
        }
        continue;
      }
      flux.fill(0);
      for (let c = 0; c < u.length; c++) addProduct(flux, areas[m][c].data, u[c]);
      this.differentiate(1, m, flux, slope);
      for (let n = 0; n < out.length; n++) out[n] += slope[n] / volume.data[n];
    }
  }

  /** g^mn f_mn + ∇²ξ^m f_m. True second differences keep the order at the sides, and damp the shortest wave. */
  laplacian(f: Float64Array, out: Float64Array): void {
    this.coefficients ??= this.laplacianCoefficients();
    this.secondOrderTerms(this.differentiate, this.coefficients.second, f, out, this.coefficients.first);
  }

  private secondOrderTerms(
    differentiate: IndexDerivative,
    second: readonly (readonly Float64Array[])[],
    f: Float64Array,
    out: Float64Array,
    first?: readonly Float64Array[],
  ): void {
    const { slope, scratch } = this;
    out.fill(0);
    for (let m = 0; m < second.length; m++) {
      differentiate(1, m, f, slope);
      if (first) addProduct(out, first[m], slope);
      for (let n = m; n < second.length; n++) {
        differentiate(n === m ? 2 : 1, n, n === m ? f : slope, scratch);
        addProduct(out, second[m][n - m], scratch, n === m ? 1 : 2);
      }
    }
  }

  private laplacianCoefficients(): { second: Float64Array[][]; first: Float64Array[] } {
    const { domain } = this;
    const { gradients, at, accuracy, volume } = this.metrics;
    const second = gradients.map((row, m) =>
      gradients.slice(m).map((other) => {
        const product = new Float64Array(volume.size);
        for (let c = 0; c < row.length; c++) addProduct(product, row[c].data, other[c].data);
        return product;
      }),
    );
    // Each coordinate is harmonic, which gives ∇²ξ^m and makes linear functions exact.
    const [bend, ...first] = newVectors(gradients.length + 1, volume.size);
    const whole = domain.solid ? wholeLineDerivative(domain, at, accuracy) : this.differentiate;
    for (let c = 0; c < first.length; c++) {
      this.secondOrderTerms(whole, second, periodicPart(domain, at, c), bend);
      for (let m = 0; m < first.length; m++) addProduct(first[m], gradients[m][c].data, bend, -1);
    }
    return { second, first };
  }
}
