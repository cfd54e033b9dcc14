// The unknowns of the Hermitian method, which include derivatives, and the coefficients of eqs. 1 to 3.
import { wrap } from '../../../core/arrays.js';
import { axis } from '../../../grid/axis.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { newVectors } from '../../../linalg/vector.js';
import {
  type IndexDerivative,
  wholeLineDerivative,
} from '../../../operators/curvilinear/index-derivatives.js';
import { periodicPart } from '../../../operators/curvilinear/metrics.js';
import { derivative } from '../../../operators/derivative.js';
import type { LineOperator } from '../../../operators/line-operator.js';
import { evenTridiagonal } from '../../parts/curvilinear/lines.js';
import { type Components, dotAt, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';

/**
 * Where the unknowns of a node lie in its block: the velocity and the pressure, their first derivatives along the
 * line, the second ones of the velocity, and the derivative of the flux.
 */
export const Q = 0;
export const P = 2;
export const F = 3;
export const FP = 5;
export const S = 6;
export const E = 8;
export const BLOCK = 9;

/** Above the order of the method, since one-sided metrics of order 4 would make most of its error. */
export const METRIC_ACCURACY = 6;

/** The derivative by eq. 11 of `values` plus a steady `rise` per node, given its values on the sides in `ends`. */
function padeSlope(
  { domain, lines }: NodalFlow,
  dim: number,
  values: Float64Array,
  ends: Float64Array,
  rise: number,
): Float64Array {
  const { next, previous } = lines[dim];
  const rhs = ends.map((end, n) =>
    next[n] < 0 || previous[n] < 0 ? end : 3 * (values[next[n]] - values[previous[n]] + 2 * rise),
  );
  return evenTridiagonal(lines[dim], 1, 4).solve(wrap(rhs, domain.shape()), { dim }).data;
}

/** The areas by eq. 11, as the fluxes are differentiated, so that a uniform flow has no divergence. */
function padeAreas(flow: NodalFlow): Components[] {
  const { domain, tangents } = flow;
  return [1, 0].map((dim) =>
    [1, 0].map((c) => {
      const rise = domain.periods[dim][c] / domain.cells[dim];
      const slope = padeSlope(flow, dim, periodicPart(domain, 'nodes', c), tangents[dim][c], rise);
      return slope.map((value) => (dim === c ? value : -value) * domain.orientation);
    }),
  );
}

export class HermitianState {
  /** Per direction, the fields in the order of a block. The first three are shared. */
  readonly unknowns: readonly Components[];
  /** The mixed derivative of u and of v. */
  readonly mixed: Components;
  /** The second derivatives of the position: along ξ, mixed, and along η. */
  readonly curvatures: readonly Components[];
  /** g^11 and g^22; g^12; and ∇²ξ and ∇²η, the paper's P and Q. */
  readonly direct: Components;
  readonly cross: Float64Array;
  readonly bends: Components;
  /** The metrics by `pade`, as the pressure is differentiated, so that a uniform gradient is exact. */
  readonly pressureTangents: readonly Components[];
  readonly pressureGradients: readonly Components[];
  /** Per direction, eq. 11 closed by eq. 22. */
  readonly pade: readonly LineOperator[];
  readonly areas: readonly Components[];
  /** Per direction, the derivative along it of its own area. */
  readonly areaSlopes: readonly Components[];
  /** Of full order up to the sides, for what is known beforehand. */
  readonly differentiate: IndexDerivative;

  constructor(
    readonly flow: NodalFlow,
    execution: ExecutionOptions,
  ) {
    const { domain, size, velocity, pressure, gradients, tangents, volume } = flow;
    const [sixth, fourth] = [METRIC_ACCURACY, 4].map((accuracy) =>
      wholeLineDerivative(domain, 'nodes', accuracy),
    );
    this.differentiate = (degree, dim, values, out) =>
      (domain.cells[dim] < 5 + degree ? fourth : sixth)(degree, dim, values, out);
    const derived = (degree: number, dim: number, values: Float64Array): Float64Array => {
      const out = new Float64Array(size);
      this.differentiate(degree, dim, values, out);
      return out;
    };
    const tabulated = (value: (n: number) => number): Float64Array => volume.map((_, n) => value(n));
    this.direct = gradients.map((gradient) => tabulated((n) => dotAt(gradient, gradient, n)));
    this.cross = tabulated((n) => dotAt(gradients[0], gradients[1], n));
    const [first, second] = [0, 1].map((m) =>
      [0, 1].map((c) => derived(2, m, periodicPart(domain, 'nodes', c))),
    );
    const mixed = tangents[0].map((slope) => derived(1, 1, slope));
    this.curvatures = [first, mixed, second];
    // Each coordinate is harmonic, which gives the Laplacian of the indices.
    const curvature = [0, 1].map((c) =>
      tabulated(
        (n) =>
          this.direct[0][n] * first[c][n] +
          2 * this.cross[n] * mixed[c][n] +
          this.direct[1][n] * second[c][n],
      ),
    );
    this.bends = gradients.map((gradient) => tabulated((n) => -dotAt(gradient, curvature, n)));
    this.pade = domain.cells.map((cells, m) =>
      derivative(axis({ cells, to: cells, periodic: domain.periodic[m] }), { accuracy: 4, ...execution }),
    );
    const [[xs, ys], [xt, yt]] = this.pade.map((operator, dim) =>
      [0, 1].map((c) => {
        const { data } = operator.apply(wrap(periodicPart(domain, 'nodes', c), domain.shape()), { dim });
        return data.map((slope) => slope + domain.periods[dim][c] / domain.cells[dim]);
      }),
    );
    const dual = (entry: Float64Array, sign: number): Float64Array =>
      tabulated((n) => (sign * entry[n]) / (xs[n] * yt[n] - ys[n] * xt[n]));
    this.pressureTangents = [
      [xs, ys],
      [xt, yt],
    ];
    this.pressureGradients = [
      [dual(yt, 1), dual(xt, -1)],
      [dual(ys, -1), dual(xs, 1)],
    ];
    const areas = padeAreas(flow);
    this.areas = areas;
    this.areaSlopes = areas.map((area, m) => area.map((component) => derived(1, m, component)));
    const fields = [...velocity, pressure];
    const fluxes = areas.map((area) => tabulated((n) => dotAt(area, velocity, n)));
    this.unknowns = fluxes.map((flux, m) => [
      ...fields,
      ...fields.map((values) => derived(1, m, values)),
      ...velocity.map((values) => derived(2, m, values)),
      padeSlope(flow, m, flux, derived(1, m, flux), 0),
    ]);
    this.mixed = newVectors(2, size);
  }

  /** A function that differentiates `slope`, a derivative along `dim`, along the other direction. */
  crossDerivative(dim: number, slope: Float64Array, result: Float64Array): () => void {
    const [input, out] = [slope, result].map((data) => wrap(data, this.flow.domain.shape()));
    return () => this.pade[1 - dim].apply(input, { dim: 1 - dim, out });
  }

  /** What multiplies a first derivative of the velocity: eq. 20. */
  speedAlong(dim: number, n: number): number {
    const { gradients, velocity, problem } = this.flow;
    return dotAt(gradients[dim], velocity, n) - problem.viscosity * this.bends[dim][n];
  }

  /** Component c of the acceleration, without the pressure gradient and the second derivative along `dim`. */
  explicitTerms(dim: number, c: number, n: number): number {
    const { force, problem } = this.flow;
    const { viscosity } = problem;
    const other = 1 - dim;
    const across = this.unknowns[other];
    return (
      force[c][n] -
      this.speedAlong(dim, n) * this.unknowns[dim][F + c][n] -
      this.speedAlong(other, n) * across[F + c][n] -
      this.pressureGradients[other][c][n] * across[FP][n] +
      viscosity * (2 * this.cross[n] * this.mixed[c][n] + this.direct[other][n] * across[S + c][n])
    );
  }

  /** The same with the second derivative. */
  drivingTerms(dim: number, c: number, n: number): number {
    const diffusion = this.flow.problem.viscosity * this.direct[dim][n] * this.unknowns[dim][S + c][n];
    return this.explicitTerms(dim, c, n) + diffusion;
  }

  writeDivergence(out: Float64Array): void {
    const first = this.unknowns[0][E];
    const second = this.unknowns[1][E];
    for (let n = 0; n < out.length; n++) out[n] = (first[n] + second[n]) / this.flow.volume[n];
  }
}
