// The three flows of section 3 that have exact solutions.
import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  grid,
  inflow,
  navierStokes,
  sample,
  steadyFlow,
} from 'padeflow';
import { burggrafFlow, lambOseenFlow } from 'padeflow/verify';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { atLeast, exact, published, withinRelative } from '../../check.js';

const { PI, sin, cos, exp, abs, log } = Math;
const NAMES = ['u', 'v', 'p'];
const GAUSS = [
  [-Math.sqrt(0.15), 5 / 18],
  [0, 8 / 18],
  [Math.sqrt(0.15), 5 / 18],
];

function meanError(ours, solution, isPressure) {
  const offset = isPressure ? ours[0] - solution[0] : 0;
  return solution.reduce((sum, value, n) => sum + abs(ours[n] - value - offset), 0) / solution.length;
}

/** Mean absolute errors of u, v and p over the cells, and over the inner nodes. The pressure is exact at the first. */
function errorsOf(flow, solution) {
  const points = [...flow.velocity, flow.pressure];
  const { spacing: h, cells } = flow.domain.axes[0];
  const inner = (values) =>
    values.filter((_, n) => [Math.floor(n / (cells + 1)), n % (cells + 1)].every((i) => i % cells > 0));
  const errors = { averages: [], points: [] };
  for (const [k, { data }] of points.entries()) {
    const mean = (x, y) =>
      GAUSS.flatMap(([a, wa]) => GAUSS.map(([b, wb]) => wa * wb * solution(x + a * h, y + b * h)[k])).reduce(
        (s, t) => s + t,
      );
    const means = sample(flow.domain, mean, { at: 'centers' }).data;
    const ours = Reflect.get(statePartsOf(flow).fields, 'averages').subarray(k * means.length);
    errors.averages.push(meanError(ours, means, k === 2));
    errors.points.push(
      meanError(inner(data), inner(sample(flow.domain, (x, y) => solution(x, y)[k]).data), k === 2),
    );
  }
  return errors;
}

/** Three digits are printed, and the closures and the solver's tolerance are not. */
const matching = (name, table, expected, errors) =>
  NAMES.map((field, k) =>
    withinRelative(
      `${name}: error of ${field}`,
      published(`Pereira et al., Table ${table}`),
      expected[k],
      errors[k],
      0.02,
    ),
  );

const orders = (name, least, ratio, coarse, fine) =>
  least.map((order, k) =>
    atLeast(
      `${name}: order of ${NAMES[k]}`,
      exact('exact solution; order 4'),
      order,
      log(coarse[k] / fine[k]) / log(ratio),
    ),
  );

/** Per grid: Table II, of the averages, and Table I, of the point values. */
const CAVITY = {
  7: [
    [2.02e-4, 1.03e-4, 7.23e-3],
    [6.87e-4, 1.94e-4, 5.92e-3],
  ],
  15: [
    [8.1e-6, 4.76e-6, 3.63e-4],
    [3.1e-5, 6.8e-6, 2.56e-4],
  ],
  31: [
    [4.48e-7, 2.58e-7, 2.03e-5],
    [1.66e-6, 3.28e-7, 1.45e-5],
  ],
  63: [
    [2.63e-8, 1.52e-8, 1.33e-6],
    [9.64e-8, 1.81e-8, 8.85e-7],
  ],
};

async function forcedCavity(sizes, method = compactVolumesNewton(), label = 'Forced cavity') {
  const [checks, points] = [[], []];
  for (const cells of sizes) {
    const { problem, velocity, pressure } = burggrafFlow({ cells, viscosity: 1 });
    const solution = (x, y) => [...velocity(x, y), pressure(x, y)];
    const flow = await steadyFlow({ ...problem, initial: undefined }, method, { tolerance: 1e-11 });
    const name = `${label}, ${cells}²`;
    const errors = errorsOf(flow, solution);
    points.push(errors.points);
    checks.push(
      ...matching(`${name}, averages`, 'II', CAVITY[cells][0], errors.averages),
      ...matching(`${name}, points`, 'I', CAVITY[cells][1], errors.points),
    );
  }
  if (sizes.length < 3) return checks;
  return [
    ...checks,
    ...orders(`${label}, points`, [3.8, 3.8, 3.8], sizes[2] / sizes[1], points[1], points[2]),
  ];
}

async function lambOseen(cells) {
  const line = axis({ cells, from: -10, to: 10 });
  const [circulation, coreRadius, viscosity] = [250, 3 / Math.sqrt(1.25643), 0.0568];
  const vortex = lambOseenFlow({ domain: grid(line, line), circulation, coreRadius, viscosity });
  const velocity = (x, y) => vortex.velocity(x, y, 0, 0);
  // The force cancels the viscous term, ν ∇²u.
  const force = (x, y) => {
    const factor =
      ((2 * viscosity * circulation) / (PI * coreRadius ** 4)) * exp(-(x * x + y * y) / coreRadius ** 2);
    return [-factor * y, factor * x];
  };
  const flow = await steadyFlow({ ...vortex.problem, force }, compactVolumesNewton(), { tolerance: 1e-10 });
  return errorsOf(flow, (x, y) => [...velocity(x, y), vortex.pressure(x, y, 0, 0)]).averages;
}

async function decayingVortex(cells) {
  const line = axis({ cells, to: PI });
  const velocity = (x, y, _z, t) => [-exp(-t / 50) * cos(x) * sin(y), exp(-t / 50) * sin(x) * cos(y)];
  const boundary = { x: inflow(velocity), y: inflow(velocity) };
  const flow = navierStokes(
    { domain: grid(line, line), viscosity: 0.01, initial: velocity, boundary },
    compactVolumes(),
  );
  await flow.run({ until: 34.657, dt: line.spacing / 8 });
  const t = flow.time;
  return errorsOf(flow, (x, y) => [...velocity(x, y, 0, t), (-exp(-t / 25) * (cos(2 * x) + cos(2 * y))) / 4])
    .averages;
}

export const studies = [
  { run: () => forcedCavity([7, 15, 31]) },
  {
    run: () =>
      forcedCavity([7], compactVolumesNewton({ preconditioner: 'gmres' }), 'Forced cavity by FGMRES/GMRES'),
  },
  { long: true, run: () => forcedCavity([63]) },
  {
    async run() {
      const [coarse, fine] = [await lambOseen(21), await lambOseen(41)];
      return [
        ...matching('Lamb-Oseen vortex, 5²', 'III', [0.28, 0.28, 3.81], await lambOseen(5)),
        ...matching('Lamb-Oseen vortex, 11²', 'III', [4.44e-2, 4.44e-2, 0.22], await lambOseen(11)),
        ...matching('Lamb-Oseen vortex, 21²', 'III', [1.2e-3, 1.2e-3, 1.1e-2], coarse),
        ...matching('Lamb-Oseen vortex, 41²', 'III', [7.5e-5, 7.5e-5, 7.05e-4], fine),
        ...orders('Lamb-Oseen vortex', [3.7, 3.7, 3.7], 41 / 21, coarse, fine),
      ];
    },
  },
  {
    async run() {
      const [coarse, fine] = [await decayingVortex(7), await decayingVortex(15)];
      return [
        ...matching('Decaying vortex, 7²', 'IV', [1.11e-4, 1.23e-4, 7.44e-4], coarse),
        ...matching('Decaying vortex, 15²', 'IV', [3.77e-6, 4.06e-6, 7.73e-5], fine),
        ...orders('Decaying vortex', [3.8, 3.8], 15 / 7, coarse, fine),
      ];
    },
  },
  {
    long: true,
    run: async () =>
      matching('Decaying vortex, 31²', 'IV', [1.51e-7, 1.53e-7, 4.8e-6], await decayingVortex(31)),
  },
];
