// Laizet and Lamballais (2009), section 6: a random field is solenoidal to round-off after one projection.
import { axis, grid, projection, threeModeMapping } from 'padeflow';
import { maxDifference, maxNorm, randomArray } from '../../../support/numbers.js';
import { atMost, exact, published } from '../../check.js';

const MESHES = {
  regular: undefined,
  'refined at the ends': threeModeMapping(0.06),
  'refined in the middle': threeModeMapping(0.06, { toward: 'middle' }),
  'refined at the start': threeModeMapping(0.06, { toward: 'start' }),
};

/** Random, but with no flow through a bounded side. */
function randomVelocity({ axes, shape }) {
  return axes.map((line, dim) => {
    const component = randomArray(shape(), dim + 1);
    for (const end of line.periodic ? [] : [0, line.cells]) {
      const side = component.pick(...axes.map((_, d) => (d === dim ? end : null)));
      for (let i = 0; i < side.shape[0]; i++) for (let j = 0; j < side.shape[1]; j++) side.set(i, j, 0);
    }
    return component;
  });
}

function worstOver(layout, mapping) {
  let [divergence, change] = [0, 0];
  for (let bits = 0; bits < 8; bits++) {
    const [x, y, z] = [1, 2, 4].map((bit) => (bits & bit) > 0);
    if (y && mapping && !mapping.periodic) continue;
    const domain = grid(
      axis({ cells: 20, to: 4, periodic: x }),
      axis({ cells: 64, to: 2, periodic: y, mapping }),
      axis({ cells: 12, periodic: z }),
    );
    const project = projection(domain, { layout });
    const velocity = randomVelocity(domain);
    const once = project.apply(velocity);
    divergence = Math.max(
      divergence,
      maxNorm(project.divergence(once)) / maxNorm(project.divergence(velocity)),
    );
    change = Math.max(
      change,
      ...project.apply(once).map((component, c) => maxDifference(component, once[c])),
    );
  }
  return { divergence, change };
}

export const studies = ['halfStaggered', 'collocated'].map((layout) => ({
  run: () =>
    Object.entries(MESHES).flatMap(([name, mapping]) => {
      const { divergence, change } = worstOver(layout, mapping);
      return [
        atMost(
          `projection, ${layout}, ${name}: relative divergence`,
          published('Laizet and Lamballais (2009), section 6: round-off'),
          1e-11,
          divergence,
        ),
        atMost(
          `projection, ${layout}, ${name}: change by a second one`,
          exact('a projection is idempotent'),
          1e-11,
          change,
        ),
      ];
    }),
}));
