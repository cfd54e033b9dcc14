// §4: the lid-driven cavity, and how the iteration depends on its parameters. Also the cylinder of the example.
import { leastSquaresVolumes, refineMesh, steadyFlow, velocityProbe } from 'padeflow';
import { coefficients, cylinderMesh, cylinderProblem, refined } from '../../../../examples/lib/cylinder.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { BOTELLA, cavity, centerlineChecks, centerlineErrors, GHIA } from '../../cavity.js';
import { atLeast, atMost, type Study, withinRelative } from '../../check.js';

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
  const source = 'Kobayashi et al. (1999), §4: fewest steps near CFL 10 and with α_p = 1';
  return [
    atLeast(
      `${name}: best CFL number of ${numbers.join(', ')}, which take ${counts.join(', ')} steps`,
      source,
      3,
      best,
    ),
    atMost(`${name}: best CFL number`, source, 30, best),
    atMost(`${name}: steps with α_p = 1, against 0.5`, source, Math.min(relaxed, LIMIT), fewest),
  ];
}

async function cylinder() {
  const mesh = refined(cylinderMesh());
  const [drag] = coefficients(
    await steadyFlow(cylinderProblem(mesh), leastSquaresVolumes(), { tolerance: 1e-4 }),
  );
  return [
    withinRelative(
      `cylinder, Re = 20, ${mesh.cellCount} cells: drag`,
      'Schäfer and Turek (1996)',
      5.58,
      drag,
      0.02,
    ),
  ];
}

export const studies: Study[] = [
  {
    run: async () =>
      centerlineChecks('cavity, Re = 100, 2400 cells', (await solved(100, 2))[1], GHIA[100], 0.02),
  },
  {
    long: true,
    async run() {
      // Ghia's own values are up to 0.0185 from these, which is nearly the whole tolerance.
      const flows = await solved(1000, 3);
      const errors = flows.map((flow) => Math.max(...Object.values(centerlineErrors(flow, BOTELLA))));
      const name = `cavity, Re = 1000, 600 to 9600 cells: last fall of the errors ${errors.map((error) => error.toFixed(3)).join(', ')}`;
      return [
        ...centerlineChecks('cavity, Re = 1000, 9600 cells', flows[2], BOTELLA, 0.02),
        atLeast(name, BOTELLA.source, 1.5, errors[1] / errors[2]),
      ];
    },
  },
  ...[100, 1000].flatMap((reynolds) =>
    [1, 2].map((levels) => ({ long: true, run: () => parameters(reynolds, levels) })),
  ),
  { long: true, run: cylinder },
];
