// Abide and Viazzo (2005), section 3.4: vortex shedding from a square prism in a channel, at Re = 100.
import {
  axis,
  blockDomain,
  blockProjection,
  convectiveOutflow,
  forceOn,
  inflow,
  navierStokes,
  noSlip,
  probe,
  strouhalNumber,
  tanhMapping,
  velocityProbe,
} from 'padeflow';
import { atMost, exact, knownDifference, published, within, withinRelative } from '../../check.js';

const { PI, sin, cos } = Math;
const viscosity = 0.01;
const profile = (y) => 1 - y ** 2 / 16;
const TABLE = published('Abide and Viazzo (2005), Table 4');
const BREUER = published('Breuer et al., as quoted in Table 4 of Abide and Viazzo (2005)');

/** The cells of each row of blocks in Table 2, whose own counts include two ghosts. */
export const MESH_ROWS = { I: [30, 60, 30], II: [60, 100, 60] };

/** A mesh of Table 2 with a part of its cells each way. The paper gives neither the stretching nor the cuts downstream. */
export function prismChannel(rows, part = 1) {
  const line = (cells, from, to, strength = 0, toward = 'ends') =>
    axis({
      cells: Math.round(part * cells),
      from,
      to,
      mapping: strength ? tanhMapping(strength, { toward }) : undefined,
    });
  return blockDomain({
    x: [
      line(40, -12, -0.5, 2.6, 'end'),
      line(40, -0.5, 0.5, 0.8),
      line(60, 0.5, 5, 1.7, 'start'),
      line(48, 5, 12),
      line(38, 12, 19),
      line(38, 19, 27),
      line(38, 27, 36),
    ],
    y: [line(rows[0], -4, -0.5, 2), line(rows[1], -0.5, 0.5, 0.5), line(rows[2], 0.5, 4, 2)],
    holes: { prism: [[1, 1]] },
  });
}

/**
 * The momentum that enters through a ring around the prism, whose mean over a period is the drag. It reads nothing
 * near the singular corners: ∫ (u u + p) ∂χ/∂x + u v ∂χ/∂y + ν u Δχ, where χ falls from 1 at r = 1 to 0 at r = 2.
 */
function momentumThroughRing(flow) {
  const [velocity, pressure] = [velocityProbe(flow), probe(flow, flow.pressure)];
  const [radii, angles] = [8, 48];
  let sum = 0;
  for (let i = 0; i < radii; i++) {
    const s = (i + 0.5) / radii;
    const [r, slope, curvature] = [
      1 + s,
      -(8 / 3) * sin(PI * s) ** 4,
      -(32 / 3) * PI * sin(PI * s) ** 3 * cos(PI * s),
    ];
    for (let j = 0; j < angles; j++) {
      const [nx, ny] = [cos, sin].map((f) => f((2 * PI * (j + 0.5)) / angles));
      const [u, v] = velocity(r * nx, r * ny);
      const flux = u * (u * nx + v * ny) + pressure(r * nx, r * ny) * nx;
      sum += r * (flux * slope + viscosity * u * (curvature + slope / r));
    }
  }
  return (2 * PI * sum) / (radii * angles);
}

/** Lets the flow settle, and then follows it for two periods. */
async function shedding(part, initial, settled) {
  const boundary = {
    x: [inflow((_, y) => [profile(y), 0]), convectiveOutflow()],
    y: noSlip(),
    prism: noSlip(),
  };
  const domain = prismChannel(MESH_ROWS.I, part);
  const flow = navierStokes({ domain, viscosity, initial, boundary }, blockProjection());
  const [interval, dt] = [0.25, 0.25 / Math.round(42 * part)];
  await flow.run({ until: settled, dt });
  const samples = [];
  while (flow.time < settled + 15) {
    await flow.run({ until: flow.time + interval, dt });
    const [surface, lift] = forceOn(flow, 'prism');
    samples.push({
      time: flow.time,
      surface,
      lift,
      ring: momentumThroughRing(flow),
      jump: flow.report.jump / dt,
    });
  }
  const series = (name) => samples.map((sample) => sample[name]);
  const strouhal = strouhalNumber({ times: series('time'), values: series('lift') });
  const count = Math.round(2 / (strouhal * interval));
  const coefficient = (name) =>
    (2 *
      series(name)
        .slice(-count)
        .reduce((a, b) => a + b)) /
    count;
  return {
    flow,
    strouhal,
    surface: coefficient('surface'),
    ring: coefficient('ring'),
    jump: Math.max(...series('jump')),
  };
}

/** The coarser meshes only bring the shedding near its limit cycle. */
async function refined() {
  const start = (x, y) => [profile(y), 0.5 * Math.exp(-((x - 2) ** 2) - y * y)];
  const third = await shedding(1 / 3, start, 50);
  const half = await shedding(1 / 2, velocityProbe(third.flow), 15);
  const { strouhal, surface, ring, jump } = await shedding(1, velocityProbe(half.flow), 10);
  const [drag, frequency] = ['prism, mesh I: mean drag coefficient', 'prism, mesh I: Strouhal number'];
  // The drag of the paper's two meshes agrees to 0.001, and ours is uncertain by the gap to the ring, 0.007.
  const [dragError, lastDigit] = [0.01, 0.001];
  return [
    knownDifference(within(drag, TABLE, 1.389, surface, dragError), { ours: 1.373, reason: 'unexplained' }),
    knownDifference(within(frequency, TABLE, 0.143, strouhal, lastDigit), {
      ours: 0.1393,
      reason: 'unexplained',
    }),
    within(drag, BREUER, 1.37, surface, dragError),
    within(frequency, BREUER, 0.139, strouhal, lastDigit),
    withinRelative(
      `${drag} from the ring, beside that from the surface`,
      exact('the balance of momentum'),
      surface,
      ring,
      0.01,
    ),
    atMost('prism, mesh I: jump of the gradient of φ', exact('a direct solve leaves round-off'), 1e-10, jump),
  ];
}

export const studies = [{ long: true, run: refined }];
