// The compact operators of Abide and Viazzo (2005), appendix A, along one axis of a block. A padded line of
// centers has a ghost half a cell beyond each end; a padded line of nodes is just the nodes.
import { PadeflowError } from '../../core/errors.js';
import { type Axis, axis, type Location, metricsOf } from '../../grid/axis.js';
import { chainMaps, type LineMap, rowsMap, sumMaps } from '../../kernels/line-map.js';
import { sparseRows } from '../../kernels/sparse-rows.js';
import { derivative, interpolation } from '../../operators/derivative.js';
import { lagrangeWeights } from '../../operators/lagrange.js';
import { partsOf } from '../../operators/line-operator.js';

/** With fewer, the closures of the two ends meet. */
export const MIN_BLOCK_CELLS = 5;

export interface BlockOperators {
  readonly metrics: Readonly<Record<Location, Metrics>>;
  /** δᵖᵘ (A.5): the derivative of padded centers, at the nodes. */
  readonly gradient: LineMap;
  /** δᵘᵖ (A.4): the derivative of nodes, at the centers without the ghosts. */
  readonly divergence: LineMap;
  /** Iᵘᵖ (A.6): nodes to padded centers. */
  readonly toCenters: LineMap;
  /** Iᵖᵘ (A.7): padded centers to nodes. */
  readonly toNodes: LineMap;
  /** δᵘᵘ of second degree (A.8): from a padded line to all its points but the first and the last. */
  second(at: Location): LineMap;
  /** Two rows: the derivative of a padded line at the start and at the end of the axis, of order 4. */
  endSlopes(at: Location): LineMap;
  /** Quadrature of order 4. At the centers it sums `divergence` to the difference of the end values (eq. 29). */
  weights(at: Location): Float64Array;
}

type Metrics = NonNullable<ReturnType<typeof metricsOf>>;

/** What the quadrature weights next to an end exceed 1 by. At the nodes it is Gregory's rule. */
const END_CORRECTIONS = { centers: [1 / 12, -1 / 8, 1 / 24], nodes: [-5 / 8, 1 / 6, -1 / 24] } as const;

/** For a mapping that has no derivatives of its own: differences over 7 of the interleaved nodes and centers. */
function differencedMetrics({ cells, nodes, centers }: Axis, at: Location): Metrics {
  const [slope, curvature] = [1, 2].map((degree) =>
    (at === 'nodes' ? nodes : centers).map((own, i) => {
      const half = 2 * i + (at === 'nodes' ? 0 : 1);
      const first = Math.min(Math.max(half - 3, 0), 2 * cells - 6);
      const points = Array.from({ length: 7 }, (_, k) => (first + k) / 2);
      const position = (s: number): number => (Number.isInteger(s) ? nodes[s] : centers[s - 0.5]);
      return lagrangeWeights(points, half / 2, degree).reduce(
        (sum, weight, k) => sum + weight * (position(points[k]) - own),
        0,
      );
    }),
  );
  return { slope, curvature };
}

function checkedMetrics(name: string, line: Axis): Record<Location, Metrics> {
  if (line.cells < MIN_BLOCK_CELLS)
    throw new PadeflowError(
      'TOO_FEW_CELLS',
      `${name}.cells must be at least ${MIN_BLOCK_CELLS}; got ${line.cells}`,
    );
  if (!line.uniform && !line.mapping) {
    const message = `${name} must be uniform or have a mapping, as the staggered operators use the chain rule; got a list of nodes`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const [nodes, centers] = (['nodes', 'centers'] as const).map(
    (at) => metricsOf(line, at) ?? differencedMetrics(line, at),
  );
  if (![...nodes.slope, ...centers.slope].every((slope) => slope > 1e-12 * line.spacing))
    throw new PadeflowError(
      'UNSUPPORTED',
      `the mapping of ${name} must have a slope above 0, at the ends too`,
    );
  return { nodes, centers };
}

/** Output i is `factors[i]` times input i + `skip`. */
function scaled(map: LineMap, factors: Float64Array, skip: number): LineMap {
  return chainMaps(
    map,
    rowsMap(sparseRows(factors.length, map.outputs, (i, add) => add(i + skip, factors[i]))),
  );
}

/** @param name What errors call the axis. */
export function blockOperators(name: string, line: Axis): BlockOperators {
  const { cells } = line;
  const metrics = checkedMetrics(name, line);
  // The padded centers are the nodes of an axis that is one cell longer, and the nodes are its centers.
  const unit = { nodes: axis({ cells, to: cells }), centers: axis({ cells: cells + 1, to: cells + 1 }) };
  const inverse = (at: Location): Float64Array => metrics[at].slope.map((slope) => 1 / slope);
  return {
    metrics,
    gradient: scaled(
      partsOf(derivative(unit.centers, { accuracy: 4, to: 'centers' })).map,
      inverse('nodes'),
      0,
    ),
    divergence: scaled(
      partsOf(derivative(unit.centers, { accuracy: 4, from: 'centers' })).map,
      inverse('centers'),
      1,
    ),
    toCenters: partsOf(interpolation(unit.centers, { accuracy: 4, from: 'centers' })).map,
    toNodes: partsOf(interpolation(unit.centers, { accuracy: 4 })).map,
    second(at) {
      const inner = (values: Float64Array): Float64Array =>
        at === 'nodes' ? values.subarray(1, -1) : values;
      const [slope, curvature] = [inner(metrics[at].slope), inner(metrics[at].curvature)];
      const term = (degree: number, factors: Float64Array): LineMap =>
        scaled(partsOf(derivative(unit[at], { accuracy: 4, degree })).map, factors, 1);
      const leading = term(
        2,
        slope.map((value) => value ** -2),
      );
      return line.uniform
        ? leading
        : sumMaps(
            leading,
            term(
              1,
              slope.map((value, i) => -curvature[i] / value ** 3),
            ),
          );
    },
    endSlopes(at) {
      const last = unit[at].cells;
      const weights = lagrangeWeights([0, 1, 2, 3, 4], at === 'nodes' ? 0 : 0.5, 1);
      return rowsMap(
        sparseRows(2, last + 1, (end, add) => {
          const factor = (1 - 2 * end) / metrics.nodes.slope[end * cells];
          for (const [k, weight] of weights.entries()) add(end === 0 ? k : last - k, factor * weight);
        }),
      );
    },
    weights(at) {
      const extra = (index: number): number => END_CORRECTIONS[at][index] ?? 0;
      return metrics[at].slope.map((slope, i, all) => slope * (1 + extra(i) + extra(all.length - 1 - i)));
    },
  };
}
