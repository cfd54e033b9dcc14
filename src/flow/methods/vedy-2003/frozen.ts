// The exit of section 4.3.2 of Vedy et al. (2003): a fixed pressure for the spanwise mean, convection for the rest.
import { sizeOf, withEntry } from '../../../core/arrays.js';
import { ProgramBuilder, programOf } from '../../../kernels/builder.js';
import { rowsMap } from '../../../kernels/line-map.js';
import type { Program } from '../../../kernels/program.js';
import { sparseRows } from '../../../kernels/sparse-rows.js';
import { carryOut, type Face } from '../../parts/tensor/staggered/padded/faces.js';
import {
  type Layer,
  type LayerRule,
  layerOf,
  type PaddedField,
  PRESCRIBED,
  ruleValue,
} from '../../parts/tensor/staggered/padded/fields.js';
import { EXTRAPOLATED, THROUGH_DATUM } from './ghosts.js';
import { SpanMean } from './span.js';

/** `mean` writes the mean of field 0 to field 1; `replace` gives field 0 the mean that field 1 holds. */
export function meanPrograms(count: number): { mean: Program; replace: Program } {
  const average = (factor: number): ReturnType<typeof rowsMap> =>
    rowsMap(
      sparseRows(1, count, (_, add) => {
        for (let j = 0; j < count; j++) add(j, factor / count);
      }),
    );
  const builder = new ProgramBuilder();
  const change = builder.load(1, 1);
  builder.accumulate(change, average(-1), builder.load(0, count));
  builder.addTo(0, builder.apply(rowsMap(sparseRows(count, 1, (_, add) => add(0, 1))), change));
  return { mean: programOf(average(1)), replace: builder.build() };
}

/** Each method turns what a side of fixed pressure would give into its spanwise mean plus convected fluctuations. */
export class FrozenOutflow {
  private readonly means: SpanMean[];
  private readonly speeds: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly velocity: Layer[];
  private readonly pressure: Layer;
  private readonly residual: Layer;

  constructor(
    private readonly face: Face,
    periodic: readonly boolean[],
    fields: { velocity: readonly PaddedField[]; residual: readonly PaddedField[]; pressure: PaddedField },
  ) {
    const { dim, end } = face;
    const shapes = face.fields.map(({ shape }) => withEntry(shape, dim, 1));
    this.means = shapes.map((shape) => new SpanMean(shape, periodic));
    this.speeds = face.velocity.map((values) => values.slice());
    this.scratch = new Float64Array(Math.max(...shapes.map(sizeOf)));
    this.velocity = fields.velocity.map(({ along }) => layerOf(along[dim], dim, end));
    this.pressure = layerOf(fields.pressure.along[dim], dim, end);
    this.residual = layerOf(fields.residual[dim].inner, dim, end);
  }

  /** Eq. 43, at the mean speed of each height. */
  advance(dt: number): void {
    const { face, scratch, speeds } = this;
    const { indices, inward } = face.layers[face.dim];
    for (let k = 0; k < indices.length; k++)
      scratch[k] = face.sign * face.fields[face.dim].data[indices[k] + inward];
    const mean = this.means[face.dim].of(scratch);
    for (let c = 0; c < speeds.length; c++) {
      const { groups } = this.means[c];
      for (let k = 0; k < groups.length; k++) speeds[c][k] = mean[Math.min(groups[k], mean.length - 1)];
    }
    carryOut(face, dt, speeds);
  }

  fillVelocity(): void {
    const { dim, velocity: values } = this.face;
    for (let c = 0; c < values.length; c++)
      this.blend(c, this.velocity[c], c === dim ? PRESCRIBED : THROUGH_DATUM, values[c]);
  }

  fillPressure(): void {
    this.blend(this.face.dim, this.pressure, EXTRAPOLATED);
  }

  /** Only the mean of the normal velocity on the side obeys the momentum equation. */
  trimResidual(): void {
    this.blend(this.face.dim, this.residual, PRESCRIBED);
  }

  /** Keeps the mean of a layer, and takes its fluctuations from a rule. */
  private blend(c: number, layer: Layer, rule: LayerRule, values?: Float64Array): void {
    const { data, indices } = layer;
    const { scratch } = this;
    for (let k = 0; k < indices.length; k++) {
      const value = ruleValue(layer, rule, k, values ? values[k] : 0);
      scratch[k] = data[indices[k]] - value;
      data[indices[k]] = value;
    }
    const { groups } = this.means[c];
    const mean = this.means[c].of(scratch);
    for (let k = 0; k < indices.length; k++) data[indices[k]] += mean[groups[k]];
  }
}
