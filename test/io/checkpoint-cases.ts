// The flows of fixtures/checkpoints/version-1. Neither they nor the files may change: add new ones beside them.
import * as padeflow from 'padeflow';

const { ab2, ab3, axis, convectiveOutflow, fixedGradient, fixedPressure, fixedValue, freeSlip, grid } =
  padeflow;
const { inflow, movingWall, noSlip } = padeflow;
const { PI, sin, cos, tanh } = Math;

const line = (cells, options = {}) => axis({ cells, ...options });
const ring = (cells) => line(cells, { periodic: true });
const square = (cells) => grid(line(cells), line(cells));
const inlet = inflow((_x, y, _z, t) => [4 * y * (1 - y) * (1 + t), 0]);
const shared = {
  viscosity: 0.02,
  initial: (x, y) => [4 * y * (1 - y), 0.2 * sin(2 * PI * x) * sin(PI * y)],
  force: (x, y, _z, t) => [(1 + 20 * t) * cos(2 * PI * y), sin(2 * PI * x)],
};
const duct = (exit, domain = square(6)) => ({
  ...shared,
  domain,
  boundary: { x: [inlet, exit], y: noSlip() },
});
const heat = (boundary) => ({
  heat: { diffusivity: 0.03, initial: (x, y) => y + sin(2 * PI * x), buoyancy: [0, 1], boundary },
});
const heated = heat({ x: [fixedValue(1), fixedGradient(0)], y: fixedGradient(0) });
const channel = {
  ...shared,
  domain: grid(ring(6), line(8)),
  boundary: { y: [noSlip(), movingWall([0.3, 0])] },
  flowRate: { axis: 'x', meanVelocity: 0.8 },
  scalars: heat({ y: fixedValue(0) }),
};
const halves = [line(5, { to: 0.5 }), line(5, { from: 0.5 })];
const bent = (s, t) => [s + 0.1 * t * (1 - t), t];

/** By the name of the file: a problem and a method. */
export const cases = {
  halfStaggered: () => [
    {
      ...duct(convectiveOutflow(), square(8)),
      scalars: heated,
      bodies: { post: padeflow.roundBody({ center: [0.5, 0.5], radius: 0.15 }) },
      eddyViscosity: padeflow.smagorinsky({ constant: 0.8 }),
    },
    padeflow.halfStaggered({ stepper: ab2() }),
  ],
  collocatedSpectral: () => [channel, padeflow.collocatedSpectral()],
  collocatedFactorized: () => [channel, padeflow.collocatedFactorized()],
  fourierGalerkin: () => [
    { ...channel, domain: grid(ring(6), ring(6)), boundary: {}, scalars: heat({}), rotation: 0.5 },
    padeflow.fourierGalerkin({ stepper: ab3() }),
  ],
  staggeredCorrection: () => [duct(fixedPressure(1)), padeflow.staggeredCorrection({ correction: 'narrow' })],
  multigridCorrection: () => [duct(convectiveOutflow(), square(8)), padeflow.multigridCorrection()],
  staggeredCompact: () => [duct(convectiveOutflow(), square(8)), padeflow.staggeredCompact()],
  spatialFreeShear: () => [
    {
      domain: grid(line(8, { to: 8 }), line(8, { mapping: padeflow.cotangentMapping(3) })),
      viscosity: 0.02,
      initial: (x, y) => [1 + 0.5 * tanh(2 * y) + (0.1 * sin(x)) / Math.cosh(y), 0],
      boundary: {
        x: [
          inflow((_x, y, _z, t) => [1 + 0.5 * tanh(2 * y), (0.1 * sin(t)) / Math.cosh(y)]),
          convectiveOutflow(),
        ],
        y: [inflow([0.5, 0]), inflow([1.5, 0])],
      },
    },
    padeflow.spatialFreeShear({ stepper: ab2() }),
  ],
  hermitianFourier: () => [
    { ...duct(convectiveOutflow()), eddyViscosity: padeflow.smagorinsky({ constant: 0.8 }) },
    padeflow.hermitianFourier(),
  ],
  blockProjection: () => [
    {
      ...shared,
      domain: padeflow.blockDomain({ x: halves, y: halves, holes: { step: [[0, 0]] } }),
      boundary: { x: [inflow([1, 0]), convectiveOutflow()], y: [noSlip(), freeSlip()], step: noSlip() },
    },
    padeflow.blockProjection(),
  ],
  collocatedSmac: () => [
    {
      ...shared,
      domain: padeflow.curvilinearGrid({ cells: [5, 5], position: bent }),
      boundary: { i: [inlet, convectiveOutflow()], j: [noSlip(), freeSlip()] },
      scalars: heat({ i: fixedValue(1), j: fixedGradient(0) }),
    },
    padeflow.collocatedSmac(),
  ],
  overlappingVolumes: () => [duct(convectiveOutflow()), padeflow.overlappingVolumes()],
  stabilizedElements: () => [
    {
      ...duct(
        fixedPressure((_x, y, _z, t) => y * t),
        padeflow.gridMesh(square(5)),
      ),
      scalars: heated,
    },
    padeflow.stabilizedElements({ reuse: 4 }),
  ],
  adiProjection: () => [{ ...channel, flowRate: undefined }, padeflow.adiProjection()],
  adjointSplitting: () => [duct(convectiveOutflow()), padeflow.adjointSplitting()],
  compactVolumes: () => [duct(fixedPressure()), padeflow.compactVolumes()],
  pressureGradientBdf: () => [duct(fixedPressure()), padeflow.pressureGradientBdf({ timeOrder: 2 })],
};

/** Each file was written after this many steps of this length. */
export const SAVED = { steps: 3, dt: 0.004 };
