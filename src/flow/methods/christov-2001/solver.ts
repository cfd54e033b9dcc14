import { copyInto } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import { field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { drivenSpeed } from '../../parts/scales.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { checkGridSize } from '../../parts/tensor/grid-size.js';
import { shortestExtent } from '../../parts/tensor/scales.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { FalseTransient } from './equations.js';
import { ShiftedLayout } from './layout.js';
import { imposeSides } from './sides.js';
import { makeConsistent } from './start.js';
import { VectorSweep } from './sweep.js';

/** The default step, as parts of L / U (the middle of the paper's best range) and of h L / ν. */
const CONVECTIVE_STEP = 0.1;
const VISCOUS_STEP = 0.1;
/** In slow flow the pressure is given this speed, in units of ν / L, so that continuity keeps its weight. */
const VISCOUS_SPEED = 10;

export function vectorSolver(
  problem: CheckedProblem<Grid>,
  dt: number | undefined,
  execution: ExecutionOptions,
): SteadySolver {
  const { domain, viscosity, force, startTime } = problem;
  checkGridSize('vectorSplitting', domain, 24);
  const layout = new ShiftedLayout(domain);
  const equations = new FalseTransient(layout, viscosity);
  const { unknowns } = equations;
  const velocity = [field(domain, { at: ['centers', 'nodes'] }), field(domain, { at: ['nodes', 'centers'] })];
  const views = velocity.map((_, c) => layout.view(unknowns[c], c));
  const pressure = field(domain);

  fillInitial(problem, velocity);
  const fromRest = velocity.every(({ data }) => maxAbs(data) === 0);
  for (const [c, view] of views.entries()) {
    copyInto(view, velocity[c]);
    if (force)
      layout.forEach(
        layout.faces[c],
        (n, x, y) => {
          equations.force[c][n] = force.at(x, y, 0, startTime)[c];
        },
        c,
      );
  }
  const length = shortestExtent(domain);
  const acceleration = Math.max(...equations.force.map(maxAbs));
  const driven = Math.max(
    imposeSides(problem, layout, unknowns),
    drivenSpeed(acceleration, length, viscosity),
  );
  const speed = Math.max(driven, (VISCOUS_SPEED * viscosity) / length);
  const scale = ((driven || speed) * speed) / length;
  equations.speed = speed;
  const step =
    dt ??
    Math.min(
      (CONVECTIVE_STEP * length) / speed,
      (VISCOUS_STEP * Math.min(...layout.spacings) * length) / viscosity,
    );
  const sweeps = [0, 1].map((dim) => new VectorSweep(equations, dim, step));
  if (!fromRest) makeConsistent(equations, execution);
  let residual = 0;
  let relativeChange = NaN;

  function finish(): void {
    for (let c = 0; c < 2; c++) copyInto(velocity[c], views[c]);
    residual = equations.evaluate();
  }

  finish();
  return {
    velocity,
    calculus: tensorCalculus(problem, velocity, 2, execution),
    // Eqs. 18 and 19 as (I - τ N1)(I - τ N2) (θ' - θ) / τ = N θ + F.
    iterate() {
      for (const sweep of sweeps) sweep.run();
      relativeChange = equations.advance(step);
      finish();
    },
    residual: () => residual,
    scale: () => scale,
    pressure() {
      const p = unknowns[2];
      const [[nx, ny], [row]] = [layout.cells, layout.strides];
      // The corners take part in no equation.
      for (const [i, di] of [
        [0, row],
        [nx * row, -row],
      ])
        for (const [j, dj] of [
          [0, 1],
          [ny, -1],
        ])
          p[i + j] = (p[i + j + di] + p[i + j + dj]) / 2;
      copyInto(pressure, layout.view(p));
      return pressure;
    },
    divergence() {
      const result = field(domain);
      const values = layout.array();
      layout.forEach(layout.interior, (n) => {
        values[n] = layout.divergenceAt(unknowns, n);
      });
      copyInto(result, layout.view(values));
      return result;
    },
    report: () => ({ dt: step, ...(relativeChange >= 0 && { relativeChange }) }),
  };
}
