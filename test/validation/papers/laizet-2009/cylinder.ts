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
import { atLeast, within } from '../../check.js';

/** The wake is symmetric at Re = 40, so the upper half of the paper's 361 × 217 nodes gives the same flow. */
async function wake(method, until) {
  const domain = grid(axis({ cells: 360, to: 20 }), axis({ cells: 108, to: 6 }));
  const boundary = { x: [inflow([1, 0]), convectiveOutflow()], y: freeSlip() };
  const bodies = { cylinder: roundBody({ center: [5, 0], radius: 0.5 }) };
  const flow = navierStokes({ domain, viscosity: 1 / 40, initial: [1, 0], boundary, bodies }, method());
  await flow.run({ until });
  return flow;
}

function bubbleLength({ domain, velocity: [u] }) {
  const { nodes } = domain.axes[0];
  const i = nodes.findIndex((x, k) => x > 6 && u.get(k, 0) > 0);
  return nodes[i] - ((nodes[i] - nodes[i - 1]) * u.get(i, 0)) / (u.get(i, 0) - u.get(i - 1, 0)) - 5.5;
}

/** The largest zigzag of the pressure along x, from one to two diameters upstream. */
function wiggle({ pressure: p }) {
  let largest = 0;
  for (let i = 54; i < 72; i++) {
    for (let j = 0; j < 18; j++) {
      const fourth = [1, -4, 6, -4, 1].reduce((sum, weight, k) => sum + weight * p.get(i + k - 2, j), 0);
      largest = Math.max(largest, Math.abs(fourth) / 16);
    }
  }
  return largest;
}

async function cylinder() {
  const [staggered, collocated] = [await wake(halfStaggered, 40), await wake(collocatedSpectral, 5)];
  return [
    within(
      'cylinder, Re = 40: bubble length in diameters',
      'the paper, section 7.3; two cells allow for a target velocity of 0',
      2.3,
      bubbleLength(staggered),
      0.12,
    ),
    atLeast(
      'cylinder, Re = 40: pressure wiggles, collocated over half-staggered',
      'the paper, Fig. 6: seen on the collocated mesh only',
      3,
      wiggle(collocated) / wiggle(staggered),
    ),
  ];
}

export const studies = [{ long: true, run: cylinder }];
