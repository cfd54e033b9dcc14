import { axis, blockDomain, curvilinearGrid, grid, gridMesh, sample, tanhMapping } from 'padeflow';
import { cubeMesh, jittered } from '../support/meshes.js';

// From a list of nodes, so that the centers are midpoints.
const stretched = (cells) => axis({ nodes: axis({ cells, mapping: tanhMapping(1) }).nodes });
const half = (cells, from) => axis({ cells, from, to: from + 0.5 });
const bent = (s, t, r) => [s + 0.3 * s * (1 - s) * t, t + 0.2 * t * (1 - t) * s, r + 0.2 * r * (1 - r) * s];

/** The unit square or cube in every kind. Those with a `corner` lack the quarter where x and y are below 0.5. */
export const DOMAINS = {
  plane: { domain: grid(stretched(7), axis({ cells: 5 })) },
  box: { domain: grid(axis({ cells: 3 }), stretched(4), stretched(5)), solid: true },
  blocks: {
    domain: blockDomain({
      x: [half(2, 0), half(3, 0.5)],
      y: [half(4, 0), half(2, 0.5)],
      holes: { step: [[0, 0]] },
    }),
    corner: true,
  },
  curvilinear: { domain: curvilinearGrid({ cells: [5, 4], position: (s, t) => bent(s, t, 0).slice(0, 2) }) },
  blocked: {
    domain: curvilinearGrid({
      cells: [4, 6],
      position: (s, t) => [s, t],
      blocked: { step: (x, y) => x < 0.5 && y < 0.5 },
    }),
    corner: true,
  },
  'curvilinear box': { domain: curvilinearGrid({ cells: [3, 4, 2], position: bent }), solid: true },
  mesh: { domain: jittered(gridMesh(grid(stretched(6), stretched(4)), { cellShape: 'mixed' }), 0.02) },
  hexahedra: { domain: jittered(cubeMesh(3), 0.03), solid: true },
};

export function sampleOn(domain, fn, at = 'nodes') {
  if (domain.kind !== 'mesh')
    return { tensor: sample, blocks: sample, curvilinear: sample }[domain.kind](
      domain,
      (x, y, z) => fn(x, y, z),
      { at },
    );
  const [x, y, z] = at === 'nodes' ? domain.coordinates : domain.cellCenters;
  return x.map((_, n) => fn(x[n], y[n], z?.[n] ?? 0));
}

export const linear = (x, y, z) => 1 + x + 2 * y + 4 * z;
