// Convection in divergence form, diffusion and the push of fixed pressures, as fused line programs.
import { type DoubleArray, sizeOf, withEntry, wrap } from '../../../../core/arrays.js';
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { ProgramBuilder } from '../../../../kernels/builder.js';
import { rowsMap } from '../../../../kernels/line-map.js';
import type { Program, Tile } from '../../../../kernels/program.js';
import { sparseRows } from '../../../../kernels/sparse-rows.js';
import type { Sweep } from '../../../../kernels/sweep.js';
import { type OperatorMap, scaled } from '../../../../operators/map-algebra.js';
import type { AxisOperators } from './axis-operators.js';
import { faceLocation } from './layout.js';
import type { MacSides } from './sides.js';

/** Adds an operator's response to its boundary data, which field `data` holds as lines of two values. */
function addResponses(builder: ProgramBuilder, to: Tile, { boundary }: OperatorMap, data: () => Tile): void {
  if (!boundary?.some(Boolean)) return;
  const responses = sparseRows(to.rows, 2, (i, add) => {
    for (const [end, input] of boundary.entries()) add(end, input?.response[i] ?? 0);
  });
  builder.accumulate(to, rowsMap(responses), data());
}

/** Fields: the normal component, its rate (overwritten) and the pressures on the sides. */
function normalProgram(operators: AxisOperators, viscosity: number): Program {
  const { beforeSquaring, squareDivergence, normalDiffusion, gradient } = operators;
  const builder = new ProgramBuilder();
  const u = builder.load(0, normalDiffusion.map.inputs);
  const moved = beforeSquaring ? builder.apply(beforeSquaring.map, u) : u;
  const rate = builder.apply(scaled(squareDivergence, -1).map, builder.multiply(moved, moved));
  builder.accumulate(rate, scaled(normalDiffusion, viscosity).map, u);
  addResponses(builder, rate, scaled(gradient, -1), () => builder.load(2, 2));
  builder.store(1, rate);
  return builder.build();
}

/** Fields: a tangential component, its rate, its values on the sides and its interpolant (overwritten). */
function tangentialProgram({ toNodes, tangentialDiffusion }: AxisOperators, viscosity: number): Program {
  const builder = new ProgramBuilder();
  const u = builder.load(0, toNodes.map.inputs);
  let sides: Tile | undefined;
  const [rate, interpolant] = [scaled(tangentialDiffusion, viscosity), toNodes].map((part) => {
    const result = builder.apply(part.map, u);
    addResponses(builder, result, part, () => (sides ??= builder.load(2, 2)));
    return result;
  });
  builder.addTo(1, rate);
  builder.store(3, interpolant);
  return builder.build();
}

/** Fields: two interpolants, and the rate of the tangential one. */
function productProgram({ productDivergence }: AxisOperators): Program {
  const builder = new ProgramBuilder();
  const { map } = scaled(productDivergence, -1);
  builder.addTo(
    2,
    builder.apply(map, builder.multiply(builder.load(0, map.inputs), builder.load(1, map.inputs))),
  );
  return builder.build();
}

export interface MacTransport {
  readonly programs: readonly Program[];
  readonly arrays: readonly number[];
  prepare(allocate: (length: number) => Float64Array): {
    /** Takes over the sides' sampled data. */
    loadSides(sides: MacSides): void;
    /** Overwrite `rates`, whose values on prescribed faces mean nothing. */
    sweeps(velocity: readonly Field[], rates: readonly Field[]): Sweep[];
  };
}

export function macTransport(
  domain: Grid,
  operators: readonly AxisOperators[],
  viscosity: number,
): MacTransport {
  const dims = operators.map((_, dim) => dim);
  const normal = operators.map((each) => normalProgram(each, viscosity));
  const tangential = operators.map((each) => tangentialProgram(each, viscosity));
  const product = operators.map(productProgram);
  // Both tables are by component and then by axis.
  const table = <T>(make: (c: number, dim: number) => T): T[][] =>
    dims.map((c) => dims.map((dim) => make(c, dim)));
  const sideShapes = table((c, dim) => withEntry(domain.shape(faceLocation(domain, c)), dim, 2));
  const edgeShapes = table((c, dim) =>
    c === dim ? [0] : domain.shape(withEntry(faceLocation(domain, c), dim, 'nodes')),
  );
  const crossings = dims.flatMap((dim) => dims.filter((c) => c !== dim).map((c) => ({ c, dim })));
  return {
    programs: [...normal, ...tangential, ...product],
    arrays: [...sideShapes.flat(), ...edgeShapes.flat()].map(sizeOf),
    prepare(allocate) {
      const [onSides, onEdges] = [sideShapes, edgeShapes].map((shapes) =>
        table((c, dim): DoubleArray => wrap(allocate(sizeOf(shapes[c][dim])), shapes[c][dim])),
      );
      return {
        loadSides({ sides }) {
          for (const { dim, end, velocity, pressure } of sides) {
            for (const c of dims) {
              const { data, stride } = onSides[c][dim];
              const source = c === dim ? pressure : velocity[c];
              const run = stride[dim];
              for (let n = 0; n < source.length; n++) data[2 * n - (n % run) + end * run] = source[n];
            }
          }
        },
        sweeps: (velocity, rates) => [
          ...dims.map((c) => ({
            program: normal[c],
            dim: c,
            fields: [velocity[c], rates[c], onSides[c][c]],
          })),
          ...crossings.map(({ c, dim }) => ({
            program: tangential[dim],
            dim,
            fields: [velocity[c], rates[c], onSides[c][dim], onEdges[c][dim]],
          })),
          ...crossings.map(({ c, dim }) => ({
            program: product[dim],
            dim,
            fields: [onEdges[c][dim], onEdges[dim][c], rates[c]],
          })),
        ],
      };
    },
  };
}
