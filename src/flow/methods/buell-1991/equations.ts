// The algorithm of Buell (1991), section 3.5, as lists of sweeps. Lower-case velocities are perturbations: u and w in
// the constrained basis, and v in sines. Terms with z in them drop out in two dimensions.
import type { DoubleArray } from '../../../core/arrays.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { BaseFlow, ShearSides } from './base-flow.js';
import { integralMap, resolvedSines } from './constrained-basis.js';
import { alongX, alongY, type ShearOperators } from './operators.js';
import { invertAcross, invertLaplacian } from './poisson.js';
import { followed, type Operand, type SweepPlan, times } from './sweep-plan.js';
import { crossProduct, entrainmentAt, familyOf, fromNodes, toNodes } from './transforms.js';

export interface ShearSettings {
  readonly viscosity: number;
  readonly exit: ShearSides['exit'];
  readonly forced: boolean;
  readonly padding: number;
}

/** The unknowns are the change of ∇²u since the start, ω₁, and the velocity on a convective exit. */
export interface ShearEquations {
  /** From `values`, the initial perturbation at the nodes, to the first `unknowns`. It keeps the initial u. */
  readonly start: {
    readonly sweeps: Sweep[];
    readonly values: readonly DoubleArray[];
    readonly u: Operand;
    readonly unknowns: readonly Operand[];
  };
  readonly unknowns: readonly Operand[];
  /** The perturbation at the nodes of the inlet and of a prescribed exit. */
  readonly edges: readonly DoubleArray[];
  /** From `unknowns` and `edges` to the coefficients of the velocity. Each list below needs this one first. */
  readonly recover: { readonly sweeps: Sweep[]; readonly v: DoubleArray };
  readonly rates: {
    readonly sweeps: Sweep[];
    readonly force: readonly DoubleArray[];
    readonly unknowns: readonly Operand[];
  };
  readonly output: { readonly sweeps: Sweep[]; readonly velocity: readonly DoubleArray[] };
  readonly divergence: { readonly sweeps: Sweep[]; readonly values: DoubleArray };
  /** p + |U|² / 2 from ∂v/∂t. It needs `rates` first. */
  readonly head: {
    readonly sweeps: Sweep[];
    readonly acceleration: DoubleArray;
    readonly values: DoubleArray;
  };
}

export function shearEquations(
  plan: SweepPlan,
  operators: ShearOperators,
  base: BaseFlow,
  { viscosity, exit, forced, padding }: ShearSettings,
): ShearEquations {
  const {
    domain,
    vertical,
    basis,
    shape,
    dx,
    dxx,
    dxGiven,
    dxxGiven,
    ends,
    dyOfCosines,
    dyOfSines,
    expand,
    project,
    dz,
    dzz,
  } = operators;
  const sum = plan.sum.bind(plan);
  const [rows, height] = [domain.axes[0].cells + 1, vertical.modes + 1];
  const convective = typeof exit === 'number';
  const nodalVector = (count: number): DoubleArray[] =>
    domain.axes.map(() => plan.array(shape(count, height)));
  const perturbationOf = (values: readonly DoubleArray[]): Operand[] =>
    [0, 1, 2].map((c) =>
      sum([
        c === 1 ? alongY(resolvedSines(vertical)) : project,
        fromNodes(plan, operators, values[c], familyOf(c)),
      ]),
    );
  const spinOf = ([, v, w]: readonly Operand[]): Operand =>
    sum([followed(expand, dyOfCosines), w], [times(-1, dz), v]);
  const lastRow = convective ? alongX(1, rows, (_, add) => add(rows - 1, 1)) : undefined;
  const like = (array: Operand): Operand => array && plan.array(array.shape);

  const sampled = nodalVector(rows);
  const initial = perturbationOf(sampled);
  const first = [
    plan.array(shape(rows, basis.size)),
    spinOf(initial),
    ...initial.map((each) => sum([lastRow, each])),
  ];
  const start = { sweeps: plan.take(), values: sampled, u: initial[0], unknowns: first };
  const unknowns = first.map(like);
  const [change, spin, ...leaving] = unknowns;

  // The boundary data, with eq. 8 for ∂u/∂x and eq. 9 for ω₁.
  const edges = nodalVector(2);
  const onExit = alongX(2, 1, (end, add) => add(0, end));
  const edge = perturbationOf(edges).map((given, c) => sum([1, given], [onExit, leaving[c]]));
  const slopes = sum([times(-1, followed(dyOfSines, project)), edge[1]], [times(-1, dz), edge[2]]);
  const inside = alongX(rows, rows, (i, add) => i > 0 && i < rows - 1 && add(i, 1));
  const onEnds = alongX(rows, 2, (i, add) => i % (rows - 1) === 0 && add(i === 0 ? 0 : 1, 1));
  const omega1 = sum([inside, spin], [onEnds, spinOf(edge)]);

  // Eq. 28 for u, eq. 6 for w and eq. 7 for v.
  const edgeChange = sum([1, edge[0]], [times(-1, ends), initial[0]]);
  const u = sum([1, initial[0]], [1, invertLaplacian(plan, operators, change, edgeChange)]);
  const ux = sum([dxGiven.ofValues, u], [dxGiven.ofSlopes, slopes]);
  const w = invertAcross(
    plan,
    operators,
    sum([followed(dyOfSines, project), omega1], [times(-1, dz), ux]),
    () => 0,
  );
  const horizontal = w ? sum([1, ux], [dz, w]) : ux;
  const v = sum([
    times(-1, followed(expand, alongY(integralMap(vertical, 'sine')))),
    horizontal,
  ]) as DoubleArray;
  const U = sum(
    [expand, u],
    [1, plan.array(shape(rows, height), ([i, m, k]) => (k ? 0 : base.coefficient(i, m)))],
  );
  const W = sum([expand, w]);
  const recover = { sweeps: plan.take(), v };

  // Eqs 4, 5 and 10. The inner Laplacian of ∇⁴U takes the known slopes.
  const omega3 = sum([dx, v], [times(-1, dyOfCosines), U]);
  const force = forced ? nodalVector(rows) : [];
  const H = crossProduct(
    plan,
    operators,
    base,
    [U, v, W],
    [omega1, sum([dz, U], [times(-1, dx), W]), omega3],
    padding,
  ).map((each, c) =>
    forced ? sum([1, each], [1, fromNodes(plan, operators, force[c], familyOf(c))]) : each,
  );
  const dyy = followed(dyOfCosines, dyOfSines);
  const laplacian =
    viscosity > 0
      ? sum([expand, sum([dxxGiven.ofValues, u], [dxxGiven.ofSlopes, slopes])], [dyy, U], [dzz, U])
      : undefined;
  const streamwise = laplacian ? sum([1, H[0]], [viscosity, laplacian]) : H[0];
  const source = sum(
    [dyy, streamwise],
    [dzz, streamwise],
    [times(viscosity, dxx), laplacian],
    [times(-1, dx), sum([dyOfSines, H[1]], [dz, H[2]])],
  );
  const diffusers = [dxx, followed(dyOfSines, dyOfCosines), dzz].map(
    (each) => [times(viscosity, each), omega1] as const,
  );
  const carried = times(convective ? -exit : 0, followed(dx, lastRow));
  const changes = [
    sum([project, source]),
    sum([dyOfCosines, H[2]], [times(-1, dz), H[1]], ...diffusers),
    ...[u, v, w].map((each) => sum([carried, each])),
  ];
  const rates = { sweeps: plan.take(), force, unknowns: changes };

  const entrainment = entrainmentAt(plan, operators, base, 'nodes', vertical.modes);
  const velocity = domain.axes.map((_, c) =>
    toNodes(plan, operators, [U, v, W][c], familyOf(c), c === 1 ? entrainment : undefined),
  );
  const output = { sweeps: plan.take(), velocity };

  const defect = toNodes(plan, operators, sum([expand, horizontal], [dyOfSines, v]), 'cosine');
  const divergence = { values: defect, sweeps: plan.take() };

  const acceleration = plan.array(v.shape);
  const slope = sum(
    [1, H[1]],
    [-1, acceleration],
    [times(viscosity, dx), omega3],
    [times(-viscosity, dz), omega1],
  );
  const head = toNodes(plan, operators, sum([alongY(integralMap(vertical, 'cosine')), slope]), 'cosine');
  return {
    start,
    unknowns,
    edges,
    recover,
    rates,
    output,
    divergence,
    head: { sweeps: plan.take(), acceleration, values: head },
  };
}
