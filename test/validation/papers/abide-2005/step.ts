// Abide and Viazzo (2005), section 3.3: a step with its inlet channel, at Re = 100 and half the paper's resolution.
import {
  axis,
  blockDomain,
  blockProjection,
  convectiveOutflow,
  inflow,
  influenceMatrixProjection,
  maxDivergence,
  navierStokes,
  noSlip,
  reattachmentPoints,
  sample,
  tanhMapping,
} from 'padeflow';
import { resolvePatches } from '../../../../src/elliptic/blocks/boundary.js';
import { blockPoisson } from '../../../../src/elliptic/blocks/poisson.js';
import { factorBordered } from '../../../../src/linalg/dense.js';
import { atLeast, atMost, exact, published, withinRelative } from '../../check.js';

const ROUND_OFF = exact('the projection of compatible data is exact');
const parabola = (y) => 6 * y * (1 - y);

function atRest(profile) {
  const mapping = tanhMapping(1.2);
  const domain = blockDomain({
    x: [
      axis({ cells: 23, from: -4, to: 0 }),
      axis({ cells: 58, to: 10 }),
      axis({ cells: 58, from: 10, to: 20 }),
    ],
    y: [axis({ cells: 25, from: -1, to: 0, mapping }), axis({ cells: 25, mapping })],
    holes: { step: [[0, 0]] },
  });
  const boundary = {
    x: [inflow((_, y) => [profile(y), 0]), convectiveOutflow()],
    y: noSlip(),
    step: noSlip(),
  };
  return navierStokes({ domain, viscosity: 0.01, boundary }, blockProjection());
}

/** Eqs 26 and 27, which drop the null mode of the influence matrix. Its eigenvector is a constant. */
function withoutNullMode(system) {
  const size = system.interfacePoints;
  const ones = new Float64Array(size).fill(1);
  const bordered = factorBordered(system.assemble(0).matrix, size, ones, ones);
  return { size, solve: (jumps, out) => bordered.solve(jumps, out).fill(0, size) };
}

/**
 * The first projection from rest, where eq. 32 alone lets nothing out. The paper's solve then loses the inflow
 * evenly along the interfaces, whose length is 1 + 20 + 2.
 */
function rescaling() {
  const flow = atRest(parabola);
  const { domain } = flow;
  const divergence = influenceMatrixProjection(domain).divergence([
    sample(domain, (x, y) => (x === -4 ? parabola(y) : 0), { at: ['nodes', 'centers'] }),
    sample(domain, () => 0, { at: ['centers', 'nodes'] }),
  ]);
  const { system } = blockPoisson(domain, { boundary: 'neumann' });
  const noFlux = resolvePatches(domain, 'neumann').map(({ places }) => places.map(() => undefined));
  const { jump } = system.solve(divergence, noFlux, 0, withoutNullMode(system));
  flow.step(0.01);
  return [
    withinRelative(
      'step from rest, outflow not rescaled: jump',
      exact('the balance of mass'),
      1 / 23,
      jump,
      1e-3,
    ),
    atMost('step from rest, outflow rescaled: jump', ROUND_OFF, 1e-10, flow.report.jump),
    atMost('step from rest, outflow rescaled: divergence', ROUND_OFF, 1e-10, maxDivergence(flow)),
  ];
}

async function marched(profile) {
  const flow = atRest(profile);
  // At twice the default CFL number the faster inlet amplifies round-off, and its length scatters by 0.1.
  await flow.run({ until: 50 });
  return flow;
}

async function inletProfiles() {
  const flows = [await marched(parabola), await marched(() => 1)];
  const [parabolic, flat] = flows.map((flow) => reattachmentPoints(flow, 'y.start').reattachments.at(-1)[0]);
  return [
    atMost('step, Re = 100: divergence', ROUND_OFF, 1e-10, Math.max(...flows.map(maxDivergence))),
    atMost(
      'step, Re = 100: jump across the interfaces',
      ROUND_OFF,
      1e-10,
      Math.max(...flows.map(({ report }) => report.jump)),
    ),
    // The margin keeps two equal lengths from passing. Table 1, which has the lengths, was not available.
    atLeast(
      'step, Re = 100: reattachment for a parabolic inlet, over that for a flat one',
      published('Abide and Viazzo (2005), section 3.3: the first is longer'),
      1.01,
      parabolic / flat,
    ),
  ];
}

export const studies = [{ run: rescaling }, { long: true, run: inletProfiles }];
