// Zhang, Shotorban, Minkowycz and Mashayek (2006), section 4.
import { axis, grid, interpolation, navierStokes, noSlip, staggeredCompact } from 'padeflow';
import { sixthOrderScheme } from '../../../../src/flow/methods/zhang-2006/sixth-order.js';
import { responseOf } from '../../../../src/operators/map-algebra.js';
import { lastOrder } from '../../../support/numbers.js';
import { errorsAt, rms } from '../../../support/staggered-errors.js';
import { BOTELLA, cavity, centerlineChecks, GHIA } from '../../cavity.js';
import {
  atLeast,
  exact,
  knownDifference,
  published,
  type Study,
  within,
  withinRelative,
} from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'Zhang et al. (2006)';
const [TABLE_I, TABLE_II] = [published(`${PAPER}, Table I`), published(`${PAPER}, Table II`)];
const unexplained = (check, ours) => knownDifference(check, { ours, reason: 'unexplained' });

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
  const flows = [];
  const problemOn = (cells) => {
    const line = axis({ cells, periodic: true });
    return { domain: grid(line, line), viscosity: 1e-4, force };
  };
  for (const cells of [8, 16, 32]) flows.push(await solved(problemOn(cells), 4, 0.004));
  const marched = await solved(problemOn(16), 4, 0.004, { pressureSolver: 'pseudoTime' });

  // The table says y = 0.25, where no face lies. Its values are those of the nearest face.
  const atFace = (flow) => midline(flow)[flow.domain.axes[1].cells / 4 - 1];
  const atQuarter = (flow) => {
    const line = flow.domain.axes[1];
    return interpolation(line, { to: 'nodes' }).apply(midline(flow))[line.cells / 4];
  };
  const ratioOf = ([a, b, c]) => (a - b) / (b - c);
  const u = flows.map(atFace);
  // Six digits are printed; the last depends on the step, which the paper does not give.
  const entry = (k, printed) =>
    within(`periodic flow, ${8 << k}²: u at y = 0.25 - h/2`, TABLE_II, printed, u[k], 5e-6);
  return [
    unexplained(entry(0, 0.27702), 0.277048),
    unexplained(entry(1, 0.298116), 0.294112),
    entry(2, 0.298429),
    knownDifference(
      within(
        'periodic flow: ratio of the changes in those',
        published(`${PAPER}, section 4.3`),
        67.4,
        ratioOf(u),
        2,
      ),
      { ours: 3.95, reason: "the paper's ratio follows from its 16² entry" },
    ),
    within(
      'periodic flow: order of u, interpolated to y = 0.25',
      published(`${PAPER}, section 4.3`),
      6,
      Math.log2(ratioOf(flows.map(atQuarter))),
      0.2,
    ),
    within(
      'periodic flow, 16²: u by pseudo-time',
      exact('the direct solve of the same equation'),
      u[1],
      atFace(marched),
      1e-8,
    ),
  ];
}

async function forcedBox() {
  const viscosity = 1e-4;
  const solution = (x, y, _z, t) => -sin(t) * sin(PI * x) ** 2 * sin(PI * y) * cos(PI * y);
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
  const [faces, nodes] = [[], []];
  for (const cells of [8, 16]) {
    const line = axis({ cells });
    const flow = await solved(
      { domain: grid(line, line), viscosity, force, boundary: { x: noSlip(), y: noSlip() } },
      0.8,
      2e-4,
    );
    faces.push(rms(errorsAt(flow, flow.velocity[0], solution).subarray(cells, -cells)));
    nodes.push(rms(profile(flow).map((u, j) => u - solution(0.5, line.nodes[j + 1], 0, flow.time))));
  }
  // The paper does not say which points Table I is over: all faces, or the nodes on x = 0.5 as in section 4.1.
  // Nor does it give the step, for which the tolerance allows.
  const entry = (name, printed, value, ours) =>
    unexplained(withinRelative(`forced box: ${name}`, TABLE_I, printed, value, 0.05), ours);
  return [
    entry('rms error of u on x = 0.5, 8²', 0.0079152, nodes[0], 1.624e-3),
    entry('rms error of u on x = 0.5, 16²', 0.0002536, nodes[1], 4.84e-5),
    entry('ratio of those errors', 31.2, nodes[0] / nodes[1], 33.5),
    entry('ratio of the errors over all faces', 31.2, faces[0] / faces[1], 10.8),
    atLeast('forced box: order over all faces', exact('closures of order 3'), 3, lastOrder(faces)),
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

/** The bound is the error of this grid, on which the lid's layer is two cells thick. */
async function coarseCavity() {
  return centerlineChecks('cavity, 64²', await solved(cavity(1000, 64), 50, 0.004), BOTELLA, 0.01);
}

async function cavityConvergence() {
  const flows = [];
  for (const cells of [32, 64, 128]) flows.push(await solved(cavity(1000, cells), 50, 1e-3));
  const [a, b, c] = flows.map((flow, k) => profile(flow).filter((_, j) => (j + 1) % (1 << k) === 0));
  const ratio = rms(a.map((u, j) => u - b[j])) / rms(b.map((u, j) => u - c[j]));
  return [
    // The paper has a smaller step and gives no end time.
    withinRelative(
      'cavity, dt = 1e-3: rms(u32 - u64) / rms(u64 - u128)',
      published(`${PAPER}, section 4.1`),
      14.7,
      ratio,
      0.03,
    ),
    // The paper's reference, which is itself up to 0.0185 from the spectral one.
    ...centerlineChecks('cavity, 128²', flows[2], GHIA[1000], 0.02),
  ];
}

export const studies: Study[] = [
  { run: periodicFlow },
  { run: forcedBox },
  { run: coarseCavity },
  { long: true, run: cavityConvergence },
];
