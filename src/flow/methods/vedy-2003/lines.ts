// The operators of Vedy, Viazzo and Schiestel (2003) along one axis: appendix A if it is bounded, D if periodic.
import { PadeflowError } from '../../../core/errors.js';
import { blockOperators } from '../../../elliptic/blocks/operators.js';
import { type Axis, axis, type Location } from '../../../grid/axis.js';
import { chainMaps, type LineMap, rowsMap, scaleMap, sumMaps } from '../../../kernels/line-map.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { derivative } from '../../../operators/derivative.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { partsOf } from '../../../operators/line-operator.js';
import { packedDftMaps } from '../../../transforms/fourier-maps.js';
import type { StaggeredMaps } from '../../parts/tensor/staggered/padded/convection.js';

/** Second derivatives go from a padded line to its points without the ghosts, and are 0 at the end nodes. */
export interface HermitianLine extends StaggeredMaps {
  readonly axis: Axis;
  /** The quadrature at the centers that sums `divergence` to the end values (B2). */
  readonly weights: Float64Array;
  /** The widths of the cells around the nodes. */
  readonly widths: Float64Array;
  second(at: Location): LineMap;
  /** The three-point part of `second`, g² δ² in eq. 8. With `scaled` false, δ² alone. Empty on a periodic axis. */
  threePoint(at: Location, scaled?: boolean): SparseRows;
}

/** The wavenumber of each entry of a packed spectrum. */
export function wavenumbers({ cells, from, to }: Axis): Float64Array {
  return new Float64Array(cells).map((_, m) => (2 * Math.PI * Math.ceil(m / 2)) / (to - from));
}

/** Multiplies each wave by `gain(k) · exp(i · phase(k))`. The shortest one keeps only its real part. */
export function fourierMultiplier(
  line: Axis,
  gain: (k: number) => number,
  phase: (k: number) => number = () => 0,
): LineMap {
  const { cells } = line;
  const { forward, inverse } = packedDftMaps(cells);
  const waves = wavenumbers(line);
  const rows = sparseRows(cells, cells, (m, add) => {
    const k = waves[m];
    const partner = m % 2 === 1 ? m + 1 : m - 1;
    add(m, gain(k) * Math.cos(phase(k)));
    if (m > 0 && partner < cells) add(partner, (m - partner) * gain(k) * Math.sin(phase(k)));
  });
  return chainMaps(forward, rowsMap(rows), inverse);
}

function fourierLine(name: string, line: Axis): HermitianLine {
  const { cells, spacing } = line;
  if (!line.uniform)
    throw new PadeflowError(
      'UNSUPPORTED',
      `hermitianFourier cannot stretch the periodic ${name}; use halfStaggered()`,
    );
  const shifted = (degree: number, direction: number): LineMap =>
    fourierMultiplier(
      line,
      (k) => k ** degree,
      (k) => (degree * Math.PI + direction * k * spacing) / 2,
    );
  const widths = new Float64Array(cells).fill(spacing);
  return {
    axis: line,
    weights: widths,
    widths,
    toNodes: shifted(0, -1),
    toCenters: shifted(0, 1),
    gradient: shifted(1, -1),
    divergence: shifted(1, 1),
    second: () => fourierMultiplier(line, (k) => -k * k),
    threePoint: () => sparseRows(cells, cells, () => {}),
  };
}

/** A5, and one-sided at the ends: the value at input coordinate `first + i` from the four nearest points. */
function fourPointMap(outputs: number, inputs: number, first: number): LineMap {
  return rowsMap(
    sparseRows(outputs, inputs, (i, add) => {
      const start = Math.min(Math.max(Math.floor(first + i) - 1, 0), inputs - 4);
      for (const [k, weight] of lagrangeWeights([0, 1, 2, 3], first + i - start, 0).entries())
        add(start + k, weight);
    }),
  );
}

function boundedLine(name: string, line: Axis): HermitianLine {
  const { cells } = line;
  const { gradient, divergence, metrics, weights } = blockOperators(name, line);
  /** `weightsAt` gives those of the point before, the point itself and the one after. */
  const stencil = (at: Location, weightsAt: (slope: number, curvature: number) => number[]): SparseRows => {
    const ghosts = at === 'centers' ? 1 : 0;
    const { slope, curvature } = metrics[at];
    return sparseRows(slope.length, cells + 1 + ghosts, (i, add) => {
      if (at === 'nodes' && i % cells === 0) return;
      for (const [k, weight] of weightsAt(slope[i], curvature[i]).entries()) add(i + ghosts + k - 1, weight);
    });
  };
  const threePoint = (at: Location, scaled: boolean = true): SparseRows =>
    stencil(at, (slope) => [1, -2, 1].map((weight) => (scaled ? weight / slope ** 2 : weight)));
  return {
    axis: line,
    weights: weights('centers'),
    widths: metrics.nodes.slope,
    gradient,
    divergence,
    toNodes: fourPointMap(cells + 1, cells + 2, 0.5),
    toCenters: fourPointMap(cells + 2, cells + 1, -0.5),
    threePoint,
    second(at) {
      // A7 and eq. 5: 2 δ² f - δ f' in the cell coordinate, with f' from A1 and A2.
      const count = at === 'nodes' ? cells : cells + 1;
      const first = partsOf(derivative(axis({ cells: count, to: count }), { accuracy: 4 })).map;
      const ofFirst = stencil(at, (slope, curvature) => [
        0.5 / slope ** 2,
        -curvature / slope ** 3,
        -0.5 / slope ** 2,
      ]);
      return sumMaps(scaleMap(rowsMap(threePoint(at)), 2), chainMaps(first, rowsMap(ofFirst)));
    },
  };
}

/** @param name What errors call the axis. */
export function hermitianLine(name: string, line: Axis): HermitianLine {
  return line.periodic ? fourierLine(name, line) : boundedLine(name, line);
}
