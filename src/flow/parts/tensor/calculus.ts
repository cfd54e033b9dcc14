import { copyOf, type DoubleArray, wrap } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { type Field, locate, locationsIn, sample } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { derivative, interpolation } from '../../../operators/derivative.js';
import type { Ends } from '../../../operators/ends.js';
import type { LineOperator } from '../../../operators/line-operator.js';
import { pointInterpolation } from '../../../operators/point-interpolation.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SpaceTimeFunction } from '../../problem/data.js';
import { sideName } from '../../problem/domain.js';
import type { Calculus, SideGeometry } from '../../run/method.js';
import { fieldEnds } from './mirror-ends.js';
import { outerProduct, sideLayer, type TensorSide, tensorSides } from './sides.js';
import { axisWeights, localOrder, meanWeights } from './weights.js';

/** What a side prescribes for field `k` of a state, if it prescribes its value. */
function prescribedValue(
  { dimensions, sides, scalars }: CheckedProblem,
  side: string,
  k: number,
): SpaceTimeFunction | undefined {
  const scalar = scalars[k - dimensions]?.sides.get(side);
  if (scalar) return scalar.kind === 'fixedValue' ? scalar.value.at : undefined;
  const condition = sides.get(side);
  return condition && 'velocity' in condition ? (...point) => condition.velocity.at(...point)[k] : undefined;
}

/**
 * The calculus of fields on a tensor grid, at any location. Operators are built when first needed.
 *
 * @param state The velocity components and then the scalars, whose symmetry at free-slip sides is known.
 */
export function tensorCalculus(
  problem: CheckedProblem<Grid>,
  state: readonly DoubleArray[],
  accuracy: number,
  execution: ExecutionOptions = {},
): Calculus {
  const { domain } = problem;
  const nodes = Object.freeze(domain.axes.map((): Location => 'nodes'));
  const locationOf = (values: DoubleArray): readonly Location[] => locationsIn(values) ?? nodes;
  const operators = new Map<string, LineOperator>();

  function toNodes(degree: number, dim: number, from: Location, ends: Ends | undefined): LineOperator {
    const key = `${degree} ${dim} ${from} ${ends}`;
    const options = { from, to: 'nodes', accuracy, ends, ...execution } as const;
    if (!operators.has(key))
      operators.set(
        key,
        degree === 0 ? interpolation(domain.axes[dim], options) : derivative(domain.axes[dim], options),
      );
    return operators.get(key) as LineOperator;
  }

  /** Field k's prescribed values on a side, at the points of `at`; undefined if it has none. */
  function sideValues(
    k: number,
    at: readonly Location[],
    dim: number,
    end: 0 | 1,
    t: number,
  ): DoubleArray | undefined {
    const value = prescribedValue(problem, sideName(dim, end), k);
    if (!value) return undefined;
    const [x, y, z] = sideLayer(domain, at, { dim, end }).coordinates;
    return wrap(
      x.map((_, n) => value(x[n], y[n], z[n], t)),
      domain.shape(at).filter((_, d) => d !== dim),
    );
  }

  /**
   * To the nodes, differentiated along `along` if that is a dimension. That comes last, so that until then the
   * values on the sides apply. Without them, the shear on a wall would be extrapolated from the centers alone.
   */
  function moved(values: DoubleArray, along: number, t: number | undefined): Field {
    const k = state.indexOf(values);
    const at = [...locationOf(values)];
    const dims = [...at.keys()].filter((dim) => dim !== along && at[dim] === 'centers');
    let result = values;
    for (const dim of along < 0 ? dims : [...dims, along]) {
      const natural = k >= 0 ? fieldEnds(problem, dim, k) : undefined;
      const usable = natural && t !== undefined && at[dim] === 'centers';
      const [start, end] = ([0, 1] as const).map((side) =>
        usable ? sideValues(k, at, dim, side, t) : undefined,
      );
      const ends = natural && ([start ? 'givenValue' : natural[0], end ? 'givenValue' : natural[1]] as const);
      const boundary = start || end ? ([start, end] as const) : undefined;
      result = toNodes(dim === along ? 1 : 0, dim, at[dim], ends).apply(result, {
        dim,
        boundaryValues: boundary,
      });
      at[dim] = 'nodes';
    }
    return locate(result === values ? copyOf(values) : result, nodes);
  }

  return {
    points: () => domain.axes.map((_, dim) => sample(domain, (...point) => point[dim])),
    collocate: (values, t) => moved(values, -1, t),
    gradient: (values, t) => domain.axes.map((_, dim) => moved(values, dim, t)),
    mean(values, map = (value): number => value) {
      const weights = locationOf(values).map((at, dim) => meanWeights(problem, dim, at));
      const sumFrom = (dim: number, offset: number): number => {
        const last = dim === weights.length - 1;
        let sum = 0;
        for (let i = 0, at = offset; i < weights[dim].length; i++, at += values.stride[dim]) {
          sum += weights[dim][i] * (last ? map(values.data[at]) : sumFrom(dim + 1, at));
        }
        return sum;
      };
      return sumFrom(0, values.offset);
    },
    interpolant(values) {
      const fewest = Math.min(...domain.axes.map((line) => (line.periodic ? Infinity : line.cells)));
      const options = { at: locationOf(values), accuracy: localOrder(fewest) };
      return (...point) =>
        pointInterpolation(domain, [point.slice(0, nodes.length)], options).apply(values)[0];
    },
    side(name): SideGeometry {
      const side = tensorSides(problem).find((each) => each.name === name) as TensorSide;
      const { indices, coordinates } = sideLayer(domain, nodes, side);
      const radius = problem.axisymmetric ? 2 * Math.PI * (side.dim === 0 ? coordinates[0][0] : 1) : 1;
      return {
        points: coordinates.slice(0, nodes.length),
        normals: nodes.map((_, dim) =>
          new Float64Array(indices.length).fill(dim === side.dim ? side.sign : 0),
        ),
        weights: outerProduct(
          nodes.map((at, dim) =>
            dim === side.dim ? Float64Array.of(radius) : axisWeights(problem, dim, at),
          ),
        ),
        trace: ({ data }) => Float64Array.from(indices, (index) => data[index]),
      };
    },
  };
}
