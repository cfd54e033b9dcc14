// §2 and §3: kernels, the orthogonal projection, the stability limits and the rebuilt pressure.
import { leastSquaresVolumes, meshFaceGeometry, sparseLU, steadyFlow } from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { vertexGradient } from '../../../../src/flow/methods/kobayashi-1999/dual-operators.js';
import { dualProjection } from '../../../../src/flow/methods/kobayashi-1999/projection.js';
import { scalarBalance } from '../../../../src/flow/methods/kobayashi-1999/scalar-balance.js';
import { controlVolumes } from '../../../../src/flow/methods/kobayashi-1999/volumes.js';
import { multiplyRows, transposeRows } from '../../../../src/kernels/sparse-rows.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { randomLine } from '../../../support/numbers.js';
import { atMost, exact, published, type Study, within, withinRelative } from '../../check.js';

const paper = 'Kobayashi et al. (1999)';
const volumesOf = (mesh) =>
  controlVolumes(
    mesh,
    meshFaceGeometry(mesh),
    Int32Array.from([...mesh.boundaryFaces.values()].flatMap((faces) => [...faces])),
  );

function kernels() {
  return [
    ['triangles', 1],
    ['quadrilaterals', 2],
  ].map(([kind, expected]) => {
    const gradient = vertexGradient(volumesOf(jittered(squareMesh(8, kind), 0.02)));
    const { nullity } = sparseLU(multiplyRows(transposeRows(gradient), gradient), { allowSingular: true });
    return within(`dim ker G on ${kind}`, published(`${paper}, Remark 3.4`), expected, nullity, 0);
  });
}

/** With the adjoint of D, what the projection removes from one field is orthogonal to what it keeps of another. */
function orthogonality() {
  const mesh = jittered(squareMesh(8, 'mixed'), 0.02);
  const boundary = {
    fixed: new Set(),
    slipping: new Set(),
    velocity: [],
    extra: new Float64Array(mesh.nodeCount),
  };
  const { project } = dualProjection(volumesOf(mesh), boundary);
  const [u, v] = [1, 2].map((seed) => randomLine(2 * mesh.cellCount, seed));
  const before = v.slice();
  for (const field of [u, v]) project(field, false, new Float64Array(mesh.nodeCount));
  const product = u.reduce(
    (sum, value, k) => sum + value * (before[k] - v[k]) * mesh.cellVolumes[k % mesh.cellCount],
    0,
  );
  return [
    atMost('(P u, v - P v) for random fields', exact('an orthogonal projection'), 1e-15, Math.abs(product)),
  ];
}

/** The von Neumann limits of our own stencils along a uniform row of cells, with convection taken explicitly in whole or part. */
function stabilityLimits() {
  const cells = 9;
  const volumes = volumesOf(squareMesh(cells));
  const { normals, areas } = volumes.geometry;
  const symbolOf = (speed, diffusivity, firstOrder) => {
    const massFluxes = areas.map((length, face) => speed * length * normals[0][face]);
    const balance = scalarBalance(
      volumes,
      { massFluxes, firstOrder },
      diffusivity,
      () => true,
      new Float64Array(4 * cells),
    );
    const out = new Float64Array(cells * cells);
    balance.outflow(
      out.map((_, cell) => Number(Math.floor(cell / cells) === 4)),
      false,
      out,
    );
    const stencil = [-2, -1, 0, 1, 2].map((k) => [k, cells * out[(4 - k) * cells + 4]]);
    return (angle) =>
      [Math.cos, Math.sin].map((wave) =>
        stencil.reduce((sum, [k, weight]) => sum + weight * wave(k * angle), 0),
      );
  };
  const [convection, upwind] = [symbolOf(1, 0, false), symbolOf(1, 0, true)];
  const angles = Array.from({ length: 200 }, (_, k) => Math.PI * 0.96 ** k);
  return [
    [0, 2, '(2.46)'],
    [0.25, 4, '(2.49)'],
  ].flatMap(([share, expected, equation]) =>
    [0.5, 10, 1000].map((peclet) => {
      const diffusion = symbolOf(0, 1 / (cells * peclet), false);
      // |1 - σE| ≤ |1 + σI| gives σ ≤ 2 Re(E + I) / (|E|² - |I|²).
      const limits = angles.map((angle) => {
        const implicit = diffusion(angle).map((part, k) => part + share * upwind(angle)[k]);
        const explicit = convection(angle).map((part, k) => part - share * upwind(angle)[k]);
        const excess = Math.hypot(...explicit) ** 2 - Math.hypot(...implicit) ** 2;
        return excess > 0 ? (2 * (explicit[0] + implicit[0])) / excess : Infinity;
      });
      return withinRelative(
        `largest stable σ·Pe at Pe = ${peclet}`,
        published(`${paper}, ${equation}`),
        expected,
        peclet * Math.min(...limits),
        0.01,
      );
    }),
  );
}

async function checkerboard() {
  const cells = 24;
  const domain = squareMesh(cells);
  const { problem, pressure } = burggrafFlow({ domain, viscosity: 0.01 });
  const { data } = (await steadyFlow(problem, leastSquaresVolumes(), {})).pressure;
  const error = data.map(
    (value, cell) => value - pressure(domain.cellCenters[0][cell], domain.cellCenters[1][cell]),
  );
  const alternating =
    error.reduce((sum, value, cell) => sum + value * (-1) ** (cell + Math.floor(cell / cells)), 0) /
    error.length;
  const range = Math.max(...data) - Math.min(...data);
  return [
    atMost(
      'checkerboard in the pressure on 576 squares, over its range',
      published(`${paper}, §4: the rebuilt pressure has none`),
      1e-5,
      Math.abs(alternating) / range,
    ),
  ];
}

export const studies: Study[] = [kernels, orthogonality, stabilityLimits, checkerboard].map((run) => ({
  run,
}));
