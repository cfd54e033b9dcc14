// Abide and Viazzo (2005), section 3.1: decaying vortices on four blocks, at Re = 10 and t = 0.3.
import {
  axis,
  blockDomain,
  blockParts,
  blockProjection,
  inflow,
  navierStokes,
  sample,
  tanhMapping,
} from 'padeflow';
import { flat, maxNorm } from '../../../support/numbers.js';
import { atLeast, exact, knownDifference, published, within, withinRelative } from '../../check.js';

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

/**
 * The closure of A.4 is of order 3. Beside each side of a block it shifts the normal velocity u by h⁴ u⁗ / 24. A.8 turns
 * that step into a viscous force of -ν h² u⁗ r^(j-1) / (24 (1 - r)) at face j, where r² + 10 r + 1 = 0. The rows of A.5
 * at faces 1 and 2 then give this excess of the pressure in the first cell over the third, in units of ν h³ u⁗.
 */
const ROOT = Math.sqrt(24) - 5;
const PRESSURE_LAYER = (23 + 23 * ROOT + ROOT ** 2) / (576 * (1 - ROOT));

const figure = (number) => published(`Abide and Viazzo (2005), section 3.1 and Figure ${number}`);

/** The largest relative errors. `inner` is that of p without the two layers of cells along the sides of each block. */
async function errors(cells, steps, mapping = undefined) {
  const halves = [-1, 0].map((from) => axis({ cells, from, to: from + 1, mapping }));
  const domain = blockDomain({ x: halves, y: halves });
  const boundary = { x: inflow(velocity), y: inflow(velocity) };
  const flow = navierStokes({ domain, viscosity, initial: velocity, boundary }, blockProjection());
  await flow.run({ until, dt: until / steps });
  const largest = (parts) => Math.max(...parts.map((part) => maxNorm(flat(part))));
  const [u, v, p] = [...flow.velocity, flow.pressure].map((values, k) => {
    const parts = sample(domain, EXACT[k], { at: values.at });
    const size = largest(parts);
    for (const [block, own] of blockParts(domain, values).entries())
      parts[block].data.set(flat(own).map((value, n) => value - parts[block].data[n]));
    return { parts, size, error: largest(parts) / size };
  });
  const inner = largest(p.parts.map((part) => part.lo(2, 2).hi(cells - 4, cells - 4))) / p.size;
  // At x = -1 and y = -1/2, where u = -E.
  const excess = p.parts[0].get(0, cells / 2) - p.parts[0].get(2, cells / 2);
  const layer = excess / ((-viscosity * decay(until) * PI ** 4) / cells ** 3);
  return { u: u.error, v: v.error, p: p.error, inner, layer };
}

const orderOf = ([coarse, fine], field, refinement) =>
  Math.log(coarse[field] / fine[field]) / Math.log(refinement);

async function inTime() {
  const pair = [await errors(58, 8), await errors(58, 16)];
  return [
    ...['u', 'v'].map((name) =>
      within(`vortices, h = 1/58: order of ${name} in time`, figure(3), 2, orderOf(pair, name, 2), 0.2),
    ),
    knownDifference(
      within('vortices, h = 1/58: order of p in time', figure(3), 1, orderOf(pair, 'p', 2), 0.2),
      { ours: 1.36, reason: 'unexplained' },
    ),
  ];
}

/**
 * With dt = 0.3 h². The pressure has an error in time in the corners of the domain, which falls more slowly than dt²
 * and would hide that in space at four times this step.
 */
async function inSpace([coarse, fine], mapping, pressureOrder = undefined) {
  const pair = [await errors(coarse, coarse ** 2, mapping), await errors(fine, fine ** 2, mapping)];
  const name = `vortices, ${mapping ? 'stretched' : 'uniform'}, h = 1/${coarse} to 1/${fine}`;
  const order = (field) => orderOf(pair, field, fine / coarse);
  // The paper's order is a whole number, so one that rounds to less misses it.
  const [u, v, p] = ['u', 'v', 'p'].map((field) =>
    atLeast(`${name}: order of ${field}, for "4"`, figure(4), 3.5, order(field)),
  );
  if (mapping) return [u, v, p];
  const limit = (fine * pair[1].layer - coarse * pair[0].layer) / (fine - coarse);
  const layer = `${name}: error of p in the first cell over ν h³ u⁗, extrapolated to h = 0`;
  return [
    u,
    v,
    knownDifference(p, { ours: pressureOrder, reason: 'the closure of A.4 is of order 3' }),
    atLeast(
      `${name}: order of p away from the sides of the blocks`,
      exact('the decaying vortices, and order 4'),
      3.5,
      order('inner'),
    ),
    // The extrapolation leaves terms of order h².
    withinRelative(layer, exact('A.4, A.5 and A.8 applied to x⁴'), PRESSURE_LAYER, limit, 0.05),
  ];
}

export const studies = [
  { run: inTime },
  { run: () => inSpace([20, 30], undefined, 3.18) },
  { run: () => inSpace([20, 30], STRETCHED) },
  { long: true, run: () => inSpace([30, 60], undefined, 3.0) },
  { long: true, run: () => inSpace([30, 60], STRETCHED) },
];
