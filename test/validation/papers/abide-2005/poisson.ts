// Abide and Viazzo (2005), section 2.2 and Table 3: the influence-matrix solver.
import { axis, blockDomain, influenceMatrixProjection, sample } from 'padeflow';
import { blockPoisson } from '../../../../src/elliptic/blocks/poisson.js';
import { nullSpaceDense } from '../../../../src/linalg/dense.js';
import { flat, maxDifference, maxNorm } from '../../../support/numbers.js';
import { atMost, type Study, within, withinRelative } from '../../check.js';
import { MESH_ROWS, prismChannel } from './prism.js';

const PAPER = 'Abide and Viazzo (2005)';

function twoBlocks() {
  const exact = (x, y) => Math.cos(Math.PI * x) * Math.cos(Math.PI * y);
  const expected = [6.65e-4, 2.82e-5, 1.2e-6, 5.54e-8];
  return [8, 16, 32, 64].flatMap((cells, k) => {
    const domain = blockDomain({
      x: [axis({ cells }), axis({ cells, from: 1, to: 2 })],
      y: [axis({ cells })],
    });
    const { solver, system } = blockPoisson(domain, { boundary: 'neumann' });
    const p = solver.solve(sample(domain, (x, y) => -2 * Math.PI ** 2 * exact(x, y), { at: 'centers' }));
    const error = Math.max(
      ...sample(domain, exact, { at: 'centers' }).map((each, b) => maxDifference(each, p[b])),
    );
    const nullity = nullSpaceDense(system.assemble(0).matrix, cells, cells, 1e-9).length;
    return [
      withinRelative(`two blocks, N = ${cells}: error`, 'an independent prototype', expected[k], error, 0.05),
      atMost(`two blocks, N = ${cells}: derivative jump`, `${PAPER}, eq. 12`, 1e-11, solver.report.jump),
      within(
        `two blocks, N = ${cells}: null vectors of the matrix`,
        `${PAPER}, section 2.2.3`,
        1,
        nullity,
        0,
      ),
    ];
  });
}

/** Projects the channel's parabola, set to 0 on the prism: an impulsive start. */
function prismProjection(mesh, size, publishedJump) {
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
      `${PAPER}, Table 3`,
      size,
      projection.interfacePoints,
      0,
    ),
    atMost(
      `prism mesh ${mesh}: derivative jump`,
      `${PAPER}, Table 3 has ${publishedJump} over a whole run`,
      1e-10,
      Math.max(...jumps),
    ),
    atMost(
      `prism mesh ${mesh}: share of the divergence left`,
      `${PAPER}, eq. 4`,
      1e-10,
      divergence() / before,
    ),
  ];
}

export const studies: Study[] = [
  { run: twoBlocks },
  { run: () => prismProjection('I', 1124, 2.95e-13) },
  { run: () => prismProjection('II', 1644, 5.69e-13) },
];
