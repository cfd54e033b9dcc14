// The Poisson solvers of Buell (1991), section 3.4. Every field is in the constrained basis.
import { ProgramBuilder } from '../../../kernels/builder.js';
import { rowsMap } from '../../../kernels/line-map.js';
import { squaredWavenumbers } from '../../../operators/spectral/fourier-series.js';
import { inverseTrigonometricMap, trigonometricMap } from '../../../transforms/trigonometric-maps.js';
import { alongX, alongY, type ShearOperators } from './operators.js';
import { type Along, followed, type Operand, type SweepPlan, times } from './sweep-plan.js';

/** Replaces s by the solution of (∇⊥² - shift(row)) u = s, eq. 39b. */
export function invertAcross(
  plan: SweepPlan,
  { basis, spanwise, shape }: ShearOperators,
  field: Operand,
  shift: (row: number) => number,
): Operand {
  if (!field) return field;
  const squares = spanwise ? squaredWavenumbers(spanwise) : [0];
  const lines = shape(field.shape[0], 1);
  const builder = new ProgramBuilder();
  const tile = builder.load(0, basis.size);
  builder.solvePencil(tile, basis.pencil, builder.load(1, 1), builder.load(2, 1));
  builder.store(0, tile);
  plan.run(builder.build(), 1, [
    field,
    plan.array(lines, () => 1),
    plan.array(lines, ([row, , k = 0]) => -shift(row) - squares[k]),
  ]);
  return field;
}

/** Solves ∇²u = r with the values `edges` on the two ends: a cubic in x for the ends, and a sine series for the rest. */
export function invertLaplacian(
  plan: SweepPlan,
  operators: ShearOperators,
  r: Operand,
  edges: Operand,
): Operand {
  const { cells, spacing } = operators.domain.axes[0];
  const length = cells * spacing;
  const curvature = alongY(rowsMap(operators.basis.curvature));
  const across = (field: Operand): Operand => plan.sum([curvature, field], [operators.dzz, field]);
  /** Spreads each end's row over x, by a function of the fraction of the way from the other end. */
  const blend = (weight: (fraction: number) => number): Along =>
    alongX(cells + 1, 2, (i, add) => {
      add(0, weight(1 - i / cells));
      add(1, weight(i / cells));
    });
  const linear = blend((s) => s);
  const cubic = blend((s) => (length * length * s * (s * s - 1)) / 6);
  const interior = alongX(cells - 1, cells + 1, (i, add) => add(i + 1, 1));
  const padded = alongX(cells + 1, cells - 1, (i, add) => i > 0 && i < cells && add(i - 1, 1));

  const e = plan.sum([operators.ends, r]);
  const g = plan.sum([1, e], [-1, across(edges)]);
  const reduced = plan.sum(
    [interior, r],
    [times(-1, followed(linear, interior)), e],
    [times(-1, followed(cubic, interior)), across(g)],
  );
  const sines = plan.sum([{ dim: 0, map: trigonometricMap('sine', 1, cells - 1) }, reduced]);
  // Eq. 33: the wavenumber of the classical Padé formula.
  invertAcross(plan, operators, sines, (row) => {
    const cos = Math.cos((Math.PI * (row + 1)) / cells);
    return (12 * (1 - cos)) / ((5 + cos) * spacing * spacing);
  });
  const synthesis = followed({ dim: 0, map: inverseTrigonometricMap('sine', 1, cells - 1) }, padded);
  return plan.sum([synthesis, sines], [linear, edges], [cubic, g]);
}
