// Between the coefficients of a free shear flow and its values: at the nodes, or on the finer grid of the products.
import type { DoubleArray } from '../../../core/arrays.js';
import { ProgramBuilder } from '../../../kernels/builder.js';
import { rowsMap, scaleMap } from '../../../kernels/line-map.js';
import type { Tile } from '../../../kernels/program.js';
import { identityRows } from '../../../kernels/sparse-rows.js';
import { cotangentAnalysis, cotangentSynthesis } from '../../../operators/spectral/cotangent-series.js';
import { analysisMap, fastEvenLength, synthesisMap } from '../../../operators/spectral/fourier-series.js';
import type { Family } from '../../../transforms/trigonometric-maps.js';
import type { BaseFlow } from './base-flow.js';
import { alongY, type ShearOperators } from './operators.js';
import type { Along, Operand, SweepPlan } from './sweep-plan.js';

/** Component c of a velocity or a force is a series of this family. A vorticity has the other. */
export const familyOf = (c: number): Family => (c === 1 ? 'sine' : 'cosine');

export function fromNodes(
  plan: SweepPlan,
  { vertical, spanwise }: ShearOperators,
  values: Operand,
  family: Family,
): Operand {
  const modes = plan.sum([alongY(cotangentAnalysis(vertical, family, 'nodes')), values]);
  return spanwise ? plan.sum([{ dim: 2, map: analysisMap(spanwise, spanwise.size) }, modes]) : modes;
}

/** @param mean A part that is given as values along y and as coefficients along z. */
export function toNodes(
  plan: SweepPlan,
  { vertical, spanwise }: ShearOperators,
  modes: Operand,
  family: Family,
  mean?: Operand,
): DoubleArray {
  const values = plan.sum([alongY(cotangentSynthesis(vertical, family, 'nodes')), modes], [1, mean]);
  return (
    spanwise ? plan.sum([{ dim: 2, map: synthesisMap(spanwise, spanwise.size) }, values]) : values
  ) as DoubleArray;
}

/** Vₑ at the nodes or centers of `cells` cells in ζ. */
export function entrainmentAt(
  plan: SweepPlan,
  { domain, shape }: ShearOperators,
  base: BaseFlow,
  at: 'nodes' | 'centers',
  cells: number,
): DoubleArray {
  const [count, first] = at === 'nodes' ? [cells + 1, 0] : [cells, 0.5];
  return plan.array(shape(domain.axes[0].cells + 1, count), ([, j, k]) =>
    k ? 0 : base.entrainment((j + first) / cells),
  );
}

/** H = U × ω, formed on `padding` times as many points as there are modes along y and z. */
export function crossProduct(
  plan: SweepPlan,
  operators: ShearOperators,
  base: BaseFlow,
  velocity: readonly Operand[],
  vorticity: readonly Operand[],
  padding: number,
): Operand[] {
  const { vertical, spanwise } = operators;
  const cells = fastEvenLength(padding * vertical.modes);
  const synthesis = (family: Family): Along => alongY(cotangentSynthesis(vertical, family, 'centers', cells));
  const entrainment = entrainmentAt(plan, operators, base, 'centers', cells);
  const factors = [
    ...velocity.map((modes, c) => plan.sum([synthesis(familyOf(c)), modes], [c === 1 ? 1 : 0, entrainment])),
    ...vorticity.map((modes, c) => plan.sum([synthesis(c === 1 ? 'cosine' : 'sine'), modes])),
  ];

  // The spanwise padding exists only inside this program.
  const builder = new ProgramBuilder();
  const points = spanwise ? fastEvenLength(padding * spanwise.size) : cells;
  const same = rowsMap(identityRows(points));
  const fields: DoubleArray[] = [];
  const tiles = factors.map((factor) => {
    const tile = factor && builder.load(fields.push(factor) - 1, spanwise?.size ?? cells);
    return tile && spanwise ? builder.apply(synthesisMap(spanwise, points), tile) : tile;
  });
  const products = operators.domain.axes.map((_, c) => {
    const [next, previous] = [(c + 1) % 3, (c + 2) % 3];
    const [plus, minus] = [
      [tiles[next], tiles[3 + previous]],
      [tiles[previous], tiles[3 + next]],
    ];
    let sum = minus[0] && minus[1] && builder.apply(scaleMap(same, -1), builder.multiply(minus[0], minus[1]));
    if (plus[0] && plus[1] && sum) builder.accumulate(sum, same, plus[0], plus[1]);
    sum ??= builder.multiply(plus[0] as Tile, plus[1] as Tile);
    builder.store(c, spanwise ? builder.apply(analysisMap(spanwise, points), sum) : sum);
    return fields[c];
  });
  plan.run(builder.build(), spanwise ? 2 : 1, fields);
  return products.map((values, c) =>
    plan.sum([alongY(cotangentAnalysis(vertical, familyOf(c), 'centers', cells)), values]),
  );
}
