// The algorithm of Buell (1991), section 3.5, as lists of sweeps. Lower-case velocities are perturbations: u and w in
// the constrained basis, and v in sines. Terms with z in them drop out in two dimensions.

import type { DoubleArray } from '../../../core/arrays.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { BaseFlow, ShearSides } from './base-flow.js';
import { integralMap, resolvedSines } from './constrained-basis.js';
import { alongX, alongY, type ShearOperators } from './operators.js';
import { invertAcross, invertLaplacian } from './poisson.js';
import { type Along, followed, type Operand, type SweepPlan, times } from './sweep-plan.js';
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

/** What every stage of the algorithm builds with. */
interface Context extends ShearSettings {
  readonly plan: SweepPlan;
  readonly operators: ShearOperators;
  readonly base: BaseFlow;
  readonly sum: SweepPlan['sum'];
  /** The nodes along x, and the modes along y. */
  readonly rows: number;
  readonly height: number;
  /** Picks the values on a convective exit. */
  readonly lastRow: Along | undefined;
}

/** The coefficients of the velocity. Upper-case components hold the base flow too. */
interface Velocity {
  readonly u: Operand;
  readonly v: DoubleArray;
  readonly w: Operand;
  readonly U: Operand;
  readonly W: Operand;
  readonly omega1: Operand;
  /** ∂u/∂x on the inlet and the exit. */
  readonly slopes: Operand;
  /** ∂u/∂x + ∂w/∂z. */
  readonly horizontal: Operand;
}

function nodalVector({ plan, operators, height }: Context, rows: number): DoubleArray[] {
  return operators.domain.axes.map(() => plan.array(operators.shape(rows, height)));
}

function perturbationOf({ plan, operators, sum }: Context, values: readonly DoubleArray[]): Operand[] {
  const { vertical, project } = operators;
  return [0, 1, 2].map((c) =>
    sum([
      c === 1 ? alongY(resolvedSines(vertical)) : project,
      fromNodes(plan, operators, values[c], familyOf(c)),
    ]),
  );
}

/** ω₁ = ∂w/∂y - ∂v/∂z. */
function streamwiseVorticity({ operators, sum }: Context, [, v, w]: readonly Operand[]): Operand {
  return sum([followed(operators.expand, operators.dyOfCosines), w], [times(-1, operators.dz), v]);
}

function firstUnknowns(context: Context): ShearEquations['start'] {
  const { plan, operators, sum, rows, lastRow } = context;
  const values = nodalVector(context, rows);
  const initial = perturbationOf(context, values);
  const unknowns = [
    plan.array(operators.shape(rows, operators.basis.size)),
    streamwiseVorticity(context, initial),
    ...initial.map((each) => sum([lastRow, each])),
  ];
  return { sweeps: plan.take(), values, u: initial[0], unknowns };
}

function recoverVelocity(
  context: Context,
  [change, vorticity, ...leaving]: readonly Operand[],
  edges: readonly DoubleArray[],
  initialU: Operand,
): Velocity {
  const { plan, operators, base, sum, rows, height } = context;
  const { vertical, shape, dxGiven, ends, dyOfSines, expand, project, dz } = operators;

  // The boundary data, with eq. 8, ∂u/∂x = -∂v/∂y - ∂w/∂z, and eq. 9 for ω₁.
  const onExit = alongX(2, 1, (end, add) => add(0, end));
  const edge = perturbationOf(context, edges).map((given, c) => sum([1, given], [onExit, leaving[c]]));
  const slopes = sum([times(-1, followed(dyOfSines, project)), edge[1]], [times(-1, dz), edge[2]]);
  const inside = alongX(rows, rows, (i, add) => i > 0 && i < rows - 1 && add(i, 1));
  const onEnds = alongX(rows, 2, (i, add) => i % (rows - 1) === 0 && add(i === 0 ? 0 : 1, 1));
  const omega1 = sum([inside, vorticity], [onEnds, streamwiseVorticity(context, edge)]);

  // Eq. 28 gives u from ∇²u, eq. 6 is (∂²/∂y² + ∂²/∂z²) w = ∂ω₁/∂y - ∂²u/∂x∂z, and eq. 7 is continuity for v.
  const edgeChange = sum([1, edge[0]], [times(-1, ends), initialU]);
  const u = sum([1, initialU], [1, invertLaplacian(plan, operators, change, edgeChange)]);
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
  return { u, v, w, U, W, omega1, slopes, horizontal };
}

/** Eqs 4, 5 and 10: the rates of ∇²u, of ω₁ and of the exit's velocity, from H = U × ω + f. */
function ratesOf(
  context: Context,
  velocity: Velocity,
): { rates: ShearEquations['rates']; H: Operand[]; omega3: Operand } {
  const { plan, operators, base, sum, rows, lastRow, viscosity, exit, forced, padding } = context;
  const { dx, dxx, dxxGiven, dyOfCosines, dyOfSines, expand, project, dz, dzz } = operators;
  const { u, v, w, U, W, omega1, slopes } = velocity;
  const omega3 = sum([dx, v], [times(-1, dyOfCosines), U]);
  const force = forced ? nodalVector(context, rows) : [];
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
  // The inner Laplacian of ∇⁴U takes the known slopes.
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
  const carried = times(typeof exit === 'number' ? -exit : 0, followed(dx, lastRow));
  const changes = [
    sum([project, source]),
    sum([dyOfCosines, H[2]], [times(-1, dz), H[1]], ...diffusers),
    ...[u, v, w].map((each) => sum([carried, each])),
  ];
  return { rates: { sweeps: plan.take(), force, unknowns: changes }, H, omega3 };
}

/** The vertical momentum equation: ∂(p + |U|² / 2)/∂y = H₂ - ∂v/∂t + ν (∂ω₃/∂x - ∂ω₁/∂z). */
function headOf(
  { plan, operators, sum, viscosity }: Context,
  { v, omega1 }: Velocity,
  { H, omega3 }: { readonly H: readonly Operand[]; readonly omega3: Operand },
): ShearEquations['head'] {
  const { vertical, dx, dz } = operators;
  const acceleration = plan.array(v.shape);
  const slope = sum(
    [1, H[1]],
    [-1, acceleration],
    [times(viscosity, dx), omega3],
    [times(-viscosity, dz), omega1],
  );
  const values = toNodes(plan, operators, sum([alongY(integralMap(vertical, 'cosine')), slope]), 'cosine');
  return { sweeps: plan.take(), acceleration, values };
}

export function shearEquations(
  plan: SweepPlan,
  operators: ShearOperators,
  base: BaseFlow,
  settings: ShearSettings,
): ShearEquations {
  const { domain, vertical, expand, dyOfSines } = operators;
  const sum = plan.sum.bind(plan);
  const [rows, height] = [domain.axes[0].cells + 1, vertical.modes + 1];
  const lastRow =
    typeof settings.exit === 'number' ? alongX(1, rows, (_, add) => add(rows - 1, 1)) : undefined;
  const context = { ...settings, plan, operators, base, sum, rows, height, lastRow };

  const start = firstUnknowns(context);
  const unknowns = start.unknowns.map((array) => array && plan.array(array.shape));
  const edges = nodalVector(context, 2);
  const modes = recoverVelocity(context, unknowns, edges, start.u);
  const { U, v, W, horizontal } = modes;
  const recover = { sweeps: plan.take(), v };
  const { rates, ...terms } = ratesOf(context, modes);

  const entrainment = entrainmentAt(plan, operators, base, 'nodes', vertical.modes);
  const velocity = domain.axes.map((_, c) =>
    toNodes(plan, operators, [U, v, W][c], familyOf(c), c === 1 ? entrainment : undefined),
  );
  const output = { sweeps: plan.take(), velocity };

  const defect = toNodes(plan, operators, sum([expand, horizontal], [dyOfSines, v]), 'cosine');
  const divergence = { values: defect, sweeps: plan.take() };

  return { start, unknowns, edges, recover, rates, output, divergence, head: headOf(context, modes, terms) };
}
