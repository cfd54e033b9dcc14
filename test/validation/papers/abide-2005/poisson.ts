// Abide and Viazzo (2005), section 2.2 and Table 3: the influence-matrix solver.
import { axis, blockDomain, influenceMatrixProjection, sample } from 'padeflow';
import { blockPoisson } from '../../../../src/elliptic/blocks/poisson.js';
import { nullSpaceDense } from '../../../../src/linalg/dense.js';
import { flat, lastOrder, maxDifference, maxNorm } from '../../../support/numbers.js';
import { atLeast, atMost, exact, knownDifference, published, type Study, within } from '../../check.js';
import { MESH_ROWS, prismChannel } from './prism.js';

const PAPER = 'Abide and Viazzo (2005)';
const ROUND_OFF = exact('a direct solve leaves round-off');

function twoBlocks() {
  const solution = (x, y) => Math.cos(Math.PI * x) * Math.cos(Math.PI * y);
  const found = [8, 16, 32, 64].map((cells) => {
    const domain = blockDomain({
      x: [axis({ cells }), axis({ cells, from: 1, to: 2 })],
      y: [axis({ cells })],
    });
    const { solver, system } = blockPoisson(domain, { boundary: 'neumann' });
    const p = solver.solve(sample(domain, (x, y) => -2 * Math.PI ** 2 * solution(x, y), { at: 'centers' }));
    const error = Math.max(
      ...sample(domain, solution, { at: 'centers' }).map((each, b) => maxDifference(each, p[b])),
    );
    const nullity = nullSpaceDense(system.assemble(0).matrix, cells, cells, 1e-9).length;
    return { cells, error, nullity, jump: solver.report.jump };
  });
  const errors = found.map(({ error }) => error);
  return [
    ...found
      .slice(1)
      .map(({ cells, error }, k) =>
        atLeast(
          `two blocks, N = ${cells / 2} to ${cells}: order, to an error of ${error.toExponential(2)}`,
          exact('cos πx cos πy, and order 4'),
          3.8,
          lastOrder(errors.slice(k, k + 2)),
        ),
      ),
    atMost('two blocks: derivative jump', ROUND_OFF, 1e-11, Math.max(...found.map(({ jump }) => jump))),
    within(
      'two blocks, N = 64: null vectors of the matrix',
      published(`${PAPER}, section 2.2.3`),
      1,
      found.at(-1).nullity,
      0,
    ),
  ];
}

/** Projects the channel's parabola, set to 0 on the prism: an impulsive start. */
function prismProjection(mesh, size, paperJump, ours) {
  const domain = prismChannel(MESH_ROWS[mesh]);
  const onPrism = (x, y) => Math.abs(x) <= 0.5 && Math.abs(y) < 0.5;
  const velocity = [
    sample(domain, (x, y) => (onPrism(x, y) ? 0 : 1 - (y / 4) ** 2), { at: ['nodes', 'centers'] }),
    sample(domain, () => 0, { at: ['centers', 'nodes'] }),
  ];
  const projection = influenceMatrixProjection(domain);
  const divergence = () => Math.max(...projection.divergence(velocity).map(maxNorm));
  const before = divergence();
  projection.apply(velocity, { out: velocity });
  // The jump of the normal velocity is that of the gradient, measured apart from the solver's own report.
  const normal = (block, dim, end) => {
    const values = velocity[dim][block];
    const index = end * (values.shape[dim] - 1);
    return flat(dim === 0 ? values.pick(index, null) : values.pick(null, index));
  };
  const jumps = domain.blocks.flatMap(({ sides }, block) =>
    sides.map(([, side], dim) =>
      side.kind === 'interface' ? maxDifference(normal(block, dim, 1), normal(side.neighbor, dim, 0)) : 0,
    ),
  );
  return [
    within(
      `prism mesh ${mesh}: size of the influence matrix`,
      published(`${PAPER}, Table 3`),
      size,
      projection.interfacePoints,
      0,
    ),
    // The paper's is over a whole run. Round-off moves with the order of the sums, hence the wide drift.
    knownDifference(
      atMost(
        `prism mesh ${mesh}: derivative jump`,
        published(`${PAPER}, Table 3`),
        paperJump,
        Math.max(...jumps),
      ),
      { ours, reason: 'round-off, in a different flow', drift: ours },
    ),
    atMost(
      `prism mesh ${mesh}: share of the divergence left`,
      exact('the projection is exact'),
      1e-10,
      divergence() / before,
    ),
  ];
}

export const studies: Study[] = [
  { run: twoBlocks },
  { run: () => prismProjection('I', 1124, 2.95e-13, 2.3e-12) },
  { run: () => prismProjection('II', 1644, 5.69e-13, 1.2e-11) },
];
