// From a Gmsh file to pictures: the cylinder of Schäfer and Turek (1996) at Re = 20, whose drag coefficient is 5.58.
import {
  type FlowState,
  leastSquaresVolumes,
  type Mesh,
  navierStokes,
  stabilizedElements,
  steadyFlow,
  streamFunction,
  velocityProbe,
} from 'padeflow';
import { fieldPlot } from 'padeflow/io';
import { coefficients, cylinderMesh, cylinderProblem, refined } from './lib/cylinder.js';
import { writeOutput } from './lib/output.js';

function show(flow: FlowState<Mesh>): void {
  const [drag, lift] = coefficients(flow);
  const title = `${flow.method.name}, ${flow.domain.cellCount} cells: drag ${drag.toFixed(3)}, lift ${lift.toFixed(4)}`;
  const picture = fieldPlot(flow.domain, flow.pressure, {
    title,
    label: 'pressure',
    colormap: 'viridis',
    xRange: [0, 0.9],
    width: 900,
    showGrid: true,
    contours: { values: streamFunction(flow), levels: 16 },
  });
  console.log(`${title}\n  ${writeOutput(`cylinder-${flow.method.name}.svg`, picture)}`);
}

const mesh = cylinderMesh();
console.log(`${mesh.cellCount} cells, with the boundaries ${mesh.boundaryNames.join(', ')}`);

const volumes = await steadyFlow(cylinderProblem(refined(mesh)), leastSquaresVolumes(), { tolerance: 1e-4 });
show(volumes);

// The elements need quadrilaterals. They march in time, here from the first solution to their own steady state.
const problem = { ...cylinderProblem(refined(mesh, 'quadrilaterals')), initial: velocityProbe(volumes) };
const elements = navierStokes(problem, stabilizedElements());
await elements.run({ until: 3 });
show(elements);
