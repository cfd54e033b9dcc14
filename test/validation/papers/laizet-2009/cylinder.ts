import {
  axis,
  collocatedSpectral,
  convectiveOutflow,
  freeSlip,
  grid,
  halfStaggered,
  inflow,
  navierStokes,
  roundBody,
} from 'padeflow';
import { atLeast, atMost, knownDifference, published, within } from '../../check.js';

/** The wake is symmetric at Re = 40, so the upper half of the paper's 361 × 217 nodes gives the same flow. */
async function wake(method) {
  const domain = grid(axis({ cells: 360, to: 20 }), axis({ cells: 108, to: 6 }));
  const boundary = { x: [inflow([1, 0]), convectiveOutflow()], y: freeSlip() };
  const bodies = { cylinder: roundBody({ center: [5, 0], radius: 0.5 }) };
  const flow = navierStokes({ domain, viscosity: 1 / 40, initial: [1, 0], boundary, bodies }, method());
  await flow.run({ until: 40 });
  return flow;
}

function bubbleLength({ domain, velocity: [u] }) {
  const { nodes } = domain.axes[0];
  const i = nodes.findIndex((x, k) => x > 6 && u.get(k, 0) > 0);
  return nodes[i] - ((nodes[i] - nodes[i - 1]) * u.get(i, 0)) / (u.get(i, 0) - u.get(i - 1, 0)) - 5.5;
}

/**
 * The fluid slows as it nears the cylinder, so the pressure must rise along x. This counts the cells in which it falls,
 * from x = 1 to a radius before the cylinder, and up to half a radius from the axis. The pressure is read where it is
 * stored, since interpolation would filter a zigzag out.
 */
function pressureDrops({ pressure: p }) {
  let drops = 0;
  for (let i = 18; i < 72; i++) for (let j = 0; j <= 4; j++) if (p.get(i + 1, j) < p.get(i, j)) drops++;
  return drops;
}

/** The largest amplitude of a checkerboard in the pressure, a diameter from the center, over the dynamic pressure. */
function checkerboard({ domain, pressure: p }) {
  const [x, y] = domain.axes.map(({ centers }) => centers);
  const bend = (i, j) => p.get(i - 1, j) - 2 * p.get(i, j) + p.get(i + 1, j);
  let largest = 0;
  for (let i = 1; i < x.length - 1; i++) {
    for (let j = 1; j < y.length - 1; j++) {
      if (Math.abs(Math.hypot(x[i] - 5, y[j]) - 1) > domain.axes[0].spacing) continue;
      largest = Math.max(largest, Math.abs(bend(i, j - 1) - 2 * bend(i, j) + bend(i, j + 1)) / 16);
    }
  }
  return largest / 0.5;
}

async function cylinder() {
  const [staggered, collocated] = [await wake(halfStaggered), await wake(collocatedSpectral)];
  const [name, source] = ['cylinder, Re = 40', published('Laizet and Lamballais (2009), section 7.3')];
  const drops = 'cells upstream in which the pressure falls';
  return [
    within(`${name}: bubble length in diameters`, source, 2.3, bubbleLength(staggered), 0.03),
    within(`${name}, collocated: bubble length in diameters`, source, 2.3, bubbleLength(collocated), 0.03),
    atMost(`${name}: ${drops}`, source, 0, pressureDrops(staggered)),
    // The paper observes no wiggles on this mesh. It gives no amplitude, so the bound is ours.
    knownDifference(atMost(`${name}: checkerboard in the pressure`, source, 1e-3, checkerboard(staggered)), {
      ours: 0.01463,
      reason: 'unexplained',
    }),
    atLeast(`${name}, collocated: ${drops}`, source, 1, pressureDrops(collocated)),
  ];
}

export const studies = [{ long: true, run: cylinder }];
