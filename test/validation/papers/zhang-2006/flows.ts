// Zhang, Shotorban, Minkowycz and Mashayek (2006), section 4.
import { axis, grid, interpolation, navierStokes, noSlip, staggeredCompact } from 'padeflow';
import { sixthOrderScheme } from '../../../../src/flow/methods/zhang-2006/sixth-order.js';
import { responseOf } from '../../../../src/operators/map-algebra.js';
import { errorsAt, rms } from '../../../flow/mac/errors.js';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'Zhang et al. (2006)';
const PROTOTYPE = 'an independent prototype';

async function solved(problem, until, dt, options = {}) {
  const flow = navierStokes(problem, staggeredCompact(options));
  await flow.run({ until, dt });
  return flow;
}

/** u on x = 0.5. */
function midline({ velocity: [u] }) {
  const cells = u.shape[1];
  return u.data.slice((cells / 2) * cells, (cells / 2 + 1) * cells);
}

async function periodicFlow() {
  const force = (x, y, _z, t) => [sin(2 * PI * y), sin(2 * PI * x)].map((f) => 0.1 * (1 - exp(-t)) * f);
  const table = [
    [8, 0.27702, 'Table II'],
    [16, 0.294116, 'Table II, where 0.298116 is printed'],
    [32, 0.298429, 'Table II'],
  ];
  const [checks, atQuarter] = [[], []];
  for (const [cells, expected, place] of table) {
    const line = axis({ cells, periodic: true });
    const problem = { domain: grid(line, line), viscosity: 1e-4, force };
    const u = midline(await solved(problem, 4, 0.004));
    const name = `periodic flow, ${cells}²: u at y = 0.25 - h/2`;
    checks.push(within(name, `${PAPER}, ${place}`, expected, u[cells / 4 - 1], 5e-5));
    atQuarter.push(interpolation(line, { to: 'nodes' }).apply(u)[cells / 4]);
    if (cells > 16) continue;
    const marched = midline(await solved(problem, 4, 0.004, { pressureSolver: 'pseudoTime' }));
    checks.push(
      within(`${name}, by pseudo-time`, `${PAPER}, ${place}`, expected, marched[cells / 4 - 1], 5e-5),
    );
  }
  const ratio = (atQuarter[0] - atQuarter[1]) / (atQuarter[1] - atQuarter[2]);
  return [
    ...checks,
    within('periodic flow: ratio of successive changes at y = 0.25', `${PAPER}: order 6`, 67.4, ratio, 12.5),
  ];
}

async function forcedBox() {
  const viscosity = 1e-4;
  const exact = (x, y, _z, t) => -sin(t) * sin(PI * x) ** 2 * sin(PI * y) * cos(PI * y);
  const force = (x, y, _z, t) => {
    const [sx, cx, sy, cy, st] = [sin(PI * x), cos(PI * x), sin(PI * y), cos(PI * y), sin(t)];
    const friction = viscosity * PI * PI * st;
    return [
      -cos(t) * sx * sx * sy * cy +
        PI * st * (st * sx ** 3 * cx * sy * sy + cx * cy) -
        friction * (6 * sx * sx - 2 * cx * cx) * sy * cy,
      cos(t) * sx * cx * sy * sy +
        PI * st * (st * sx * sx * sy ** 3 * cy - sx * sy) +
        friction * sx * cx * (6 * sy * sy - 2 * cy * cy),
    ];
  };
  const [checks, byGrid] = [[], []];
  for (const [cells, published, computed] of [
    [8, 0.0079152, { everywhere: 1.621e-3, midline: 1.624e-3 }],
    [16, 0.0002536, { everywhere: 1.5e-4, midline: 4.84e-5 }],
  ]) {
    const line = axis({ cells });
    const flow = await solved(
      { domain: grid(line, line), viscosity, force, boundary: { x: noSlip(), y: noSlip() } },
      0.8,
      2e-4,
    );
    // The paper does not say which points Table I is over. Those of section 4.1 give about its ratio.
    const errors = {
      everywhere: rms(errorsAt(flow, flow.velocity[0], exact).subarray(cells, -cells)),
      midline: rms(profile(flow).map((u, j) => u - exact(0.5, line.nodes[j + 1], 0, flow.time))),
    };
    const name = `forced box, ${cells}²: rms error of u`;
    checks.push(
      atMost(name, `${PAPER}, Table I`, published, errors.everywhere),
      withinRelative(name, PROTOTYPE, computed.everywhere, errors.everywhere, 0.01),
      withinRelative(
        `${name}, interpolated to the nodes on x = 0.5`,
        PROTOTYPE,
        computed.midline,
        errors.midline,
        0.01,
      ),
    );
    byGrid.push(errors);
  }
  const ratio = (points) => byGrid[0][points] / byGrid[1][points];
  return [
    ...checks,
    atLeast('forced box: ratio of the errors', 'closures of order 3', 8, ratio('everywhere')),
    atLeast('forced box: ratio of the errors on x = 0.5', `${PAPER}, Table I`, 31.2, ratio('midline')),
  ];
}

/** u on x = 0.5 at the interior nodes, by their (10) and (11). */
function profile(flow) {
  const { toNodes } = sixthOrderScheme().operators({
    line: flow.domain.axes[1],
    kinds: ['wall', 'wall'],
    radial: false,
  });
  return responseOf(toNodes.map, midline(flow)).subarray(1, -1);
}

function leastVelocity(flow, expected, height) {
  const u = profile(flow);
  const [least, cells] = [Math.min(...u), u.length + 1];
  return [
    within(`cavity, ${cells}²: least u on x = 0.5`, PROTOTYPE, expected, least, 0.003),
    within(`cavity, ${cells}²: its height`, PROTOTYPE, height, (u.indexOf(least) + 1) / cells, 1e-4),
  ];
}

async function cavityConvergence() {
  const flows = [];
  for (const cells of [32, 64, 128]) flows.push(await solved(cavity(1000, cells), 50, 1e-3));
  const [a, b, c] = flows.map((flow, k) => profile(flow).filter((_, j) => (j + 1) % (1 << k) === 0));
  const ratio = rms(a.map((u, j) => u - b[j])) / rms(b.map((u, j) => u - c[j]));
  return [
    {
      ...within(
        'cavity, dt = 1e-3: rms(u32 - u64) / rms(u64 - u128), from 8 to 25',
        `${PAPER}, section 4.1`,
        14.7,
        ratio,
        0,
      ),
      pass: ratio >= 8 && ratio <= 25,
    },
    ...centerlineChecks('cavity, 128²', flows[2], GHIA[1000], 0.02),
  ];
}

export const studies: Study[] = [
  { run: periodicFlow },
  { run: forcedBox },
  { run: async () => leastVelocity(await solved(cavity(1000, 32), 50, 0.005), -0.358, 0.1875) },
  { run: async () => leastVelocity(await solved(cavity(1000, 64), 50, 0.004), -0.3866, 0.1719) },
  { long: true, run: cavityConvergence },
];
