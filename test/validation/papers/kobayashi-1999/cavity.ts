// §4: the lid-driven cavity, and how the iteration depends on its parameters. Also the cylinder of the example.
import { leastSquaresVolumes, refineMesh, steadyFlow, velocityProbe } from 'padeflow';
import { richardsonExtrapolation } from 'padeflow/verify';
import { coefficients, cylinderMesh, cylinderProblem, refined } from '../../../../examples/lib/cylinder.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { lastOrder } from '../../../support/numbers.js';
import { BOTELLA, cavity, centerlineChecks, centerlineErrors, GHIA } from '../../cavity.js';
import { atMost, knownDifference, published, type Study, within } from '../../check.js';

const hybrid = (levels) =>
  levels === 0 ? jittered(squareMesh(10, 'mixed'), 0.015) : refineMesh(hybrid(levels - 1));

/** The flows on 600 cells and each refinement, every one started from the one before. */
async function solved(reynolds, levels) {
  const flows = [];
  for (let level = 1; level <= levels; level++) {
    const problem = { ...cavity(reynolds, hybrid(level)), initial: flows[0] && velocityProbe(flows.at(-1)) };
    flows.push(await steadyFlow(problem, leastSquaresVolumes({ cfl: 10 }), { tolerance: 1e-5 }));
  }
  return flows;
}

const LIMIT = 1000;

/** The steps of the paper's own iteration, without acceleration. */
async function steps(problem, options) {
  const method = leastSquaresVolumes({ ...options, acceleration: 0 });
  try {
    return (
      (await steadyFlow(problem, method, { tolerance: 1e-4, maxIterations: LIMIT })).residuals.length - 1
    );
  } catch (error) {
    if (error.code !== 'NOT_CONVERGED') throw error;
    return Infinity;
  }
}

async function parameters(reynolds, levels) {
  const problem = cavity(reynolds, hybrid(levels));
  const [numbers, counts] = [[1, 3, 10, 30, 100], []];
  for (const cfl of numbers) counts.push(await steps(problem, { cfl }));
  const fewest = Math.min(...counts);
  const best = numbers[counts.indexOf(fewest)];
  const relaxed = await steps(problem, { cfl: best, pressureRelaxation: 0.5 });
  const name = `Re = ${reynolds}, ${problem.domain.cellCount} cells`;
  const optimum = within(
    `${name}: best CFL number of ${numbers.join(', ')}, which take ${counts.join(', ')} steps`,
    published('Kobayashi et al. (1999), §4: around 10, whatever Re and the mesh'),
    10,
    best,
    0,
  );
  return [
    reynolds === 1000 && levels === 2
      ? knownDifference(optimum, { ours: 30, reason: 'unexplained' })
      : optimum,
    // A method that ignored α_p would take the same steps, and fail.
    atMost(
      `${name}: steps with α_p = 1, fewer than with 0.5`,
      published('Kobayashi et al. (1999), §4: α_p = 1 is the most efficient'),
      Math.min(relaxed, LIMIT) - 1,
      fewest,
    ),
  ];
}

/** The paper's profiles are "virtually identical" to Ghia's, which we take as 0.02 of the lid's speed. */
async function fastCavity() {
  const flows = await solved(1000, 3);
  const errors = flows.map((flow) => Math.max(...Object.values(centerlineErrors(flow, BOTELLA))));
  const name = 'cavity, Re = 1000, 9600 cells';
  const fromGhia = Math.max(...Object.values(centerlineErrors(flows[2], GHIA[1000])));
  const order = within(
    `cavity, Re = 1000, 600 to 9600 cells: last order of the errors ${errors.map((error) => error.toFixed(3)).join(', ')}`,
    published('Kobayashi et al. (1999), §5: order 2'),
    2,
    lastOrder(errors),
    0.25,
  );
  return [
    knownDifference(
      atMost(`${name}: largest difference on the centerlines`, GHIA[1000].source, 0.02, fromGhia),
      { ours: 0.036, reason: 'unexplained', drift: 0.001 },
    ),
    ...centerlineChecks(`${name}, against the spectral solution`, flows[2], BOTELLA, 0.02),
    knownDifference(order, { ours: 1.4, reason: 'unexplained', drift: 0.06 }),
  ];
}

async function cylinder() {
  const drags = [];
  for (const mesh of [cylinderMesh(), refined(cylinderMesh())])
    drags.push(
      coefficients(await steadyFlow(cylinderProblem(mesh), leastSquaresVolumes(), { tolerance: 1e-4 }))[0],
    );
  const { value } = richardsonExtrapolation(drags, { sizes: [1, 2], order: 2 });
  const name = `cylinder, Re = 20: drag, extrapolated from ${drags.map((drag) => drag.toFixed(3)).join(' and ')}`;
  const check = within(name, published('Schäfer and Turek (1996): from 5.57 to 5.59'), 5.58, value, 0.01);
  return [knownDifference(check, { ours: 5.5902, reason: 'unexplained' })];
}

export const studies: Study[] = [
  {
    run: async () =>
      centerlineChecks('cavity, Re = 100, 2400 cells', (await solved(100, 2))[1], GHIA[100], 0.015),
  },
  { long: true, run: fastCavity },
  ...[100, 1000].flatMap((reynolds) =>
    [1, 2].map((levels) => ({ long: true, run: () => parameters(reynolds, levels) })),
  ),
  { long: true, run: cylinder },
];
