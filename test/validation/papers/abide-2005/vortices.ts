// Abide and Viazzo (2005), section 3.1: decaying vortices on four blocks, at Re = 10 and t = 0.3.
import { axis, blockDomain, blockProjection, inflow, navierStokes, sample, tanhMapping } from 'padeflow';
import { lastOrder } from '../../../support/numbers.js';
import { atLeast, within } from '../../check.js';

const { cos, sin, exp, PI } = Math;
const [viscosity, until] = [0.1, 0.3];
const decay = (t) => exp(-2 * PI * PI * viscosity * t);
const velocity = (x, y, _z, t) => [
  -decay(t) * cos(PI * x) * sin(PI * y),
  decay(t) * sin(PI * x) * cos(PI * y),
];
const EXACT = [
  (x, y) => velocity(x, y, 0, until)[0],
  (x, y) => velocity(x, y, 0, until)[1],
  (x, y) => (decay(until) ** 2 * (1 - cos(PI * x) ** 2 - cos(PI * y) ** 2)) / 2,
];
/** Makes the finest cell 0.6 times the mean. */
const STRETCHED = tanhMapping(0.92);

/** The largest relative errors of u, v and p. */
async function errors(cells, steps, mapping = undefined) {
  const halves = [-1, 0].map((from) => axis({ cells, from, to: from + 1, mapping }));
  const domain = blockDomain({ x: halves, y: halves });
  const boundary = { x: inflow(velocity), y: inflow(velocity) };
  const flow = navierStokes({ domain, viscosity, initial: velocity, boundary }, blockProjection());
  await flow.run({ until, dt: until / steps });
  return [...flow.velocity, flow.pressure].map(({ at, data }, k) => {
    const exact = sample(domain, EXACT[k], { at }).flatMap((part) => [...part.data]);
    const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return largest(exact.map((value, n) => value - data[n])) / largest(exact);
  });
}

const orderOf = (pair, k) => lastOrder(pair.map((each) => each[k]));

async function inTime() {
  const pair = [await errors(58, 8), await errors(58, 16)];
  return [
    ...['u', 'v'].map((name, k) =>
      within(`vortices, h = 1/58: order of ${name} in time`, 'Figure 3', 2, orderOf(pair, k), 0.2),
    ),
    atLeast('vortices, h = 1/58: order of p in time', 'Figure 3 has 1', 0.9, orderOf(pair, 2)),
  ];
}

/** With dt ∝ h², so that the error in time falls as fast as that in space. */
async function inSpace(sizes) {
  const checks = [];
  for (const mapping of [undefined, STRETCHED]) {
    const pair = [];
    for (const cells of sizes) pair.push(await errors(cells, cells ** 2 / 4, mapping));
    const name = `vortices, ${mapping ? 'stretched' : 'uniform'}, h = 1/${sizes[0]} to 1/${sizes[1]}`;
    // The closure of A.5, which carries the pressure's boundary condition, is of order 3.
    checks.push(
      ...['u', 'v', 'p'].map((field, k) =>
        atLeast(`${name}: order of ${field}`, 'Figure 4 has 4', k < 2 ? 3.5 : 3, orderOf(pair, k)),
      ),
    );
  }
  return checks;
}

export const studies = [{ run: inTime }, { run: () => inSpace([20, 40]) }];
