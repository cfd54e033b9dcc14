import {
  baldwinLomax,
  blendedPressure,
  freeSlip,
  movingWall,
  noSlip,
  smagorinsky,
  steadyFlow,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { failure, halfChannel } from '../../../support/false-transient.js';
import { solverOf } from '../../../validation/false-transient.js';

describe('blendedPressure', () => {
  const sheared = {
    ...halfChannel({ periodic: true }),
    boundary: { y: [noSlip(), movingWall([2, 0])] },
    initial: (_x, b) => [2 * b, 0],
  };

  test('a local model sees the strain rate and the width', () => {
    const solver = solverOf({ ...sheared, eddyViscosity: smagorinsky({ constant: 0.3 }) }, blendedPressure());
    expect(solver.report().largestEddyViscosity).toBeCloseTo(2 * (0.3 / 6) ** 2, 12);
  });

  test('a wall-layer model sees each wall as far as the middle', () => {
    const seen = [];
    const eddyViscosity = ({ distance, speed, vorticity }) =>
      seen.push([distance.at(-1), speed.at(-1), vorticity[0]]);
    solverOf(sheared, blendedPressure({ wallLayerModel: { name: 'spy', eddyViscosity } }));
    expect(seen).toEqual(new Array(12).fill([0.5, 1, 2].map((value) => expect.closeTo(value, 12))));
  });

  test('bad models and smoothing are refused', async () => {
    const wallLayerModel = baldwinLomax();
    const refused = (problem, options, text) =>
      expect(steadyFlow(problem, blendedPressure(options))).rejects.toMatchObject(
        failure('INVALID_ARGUMENT', text),
      );
    await refused({ ...sheared, eddyViscosity: smagorinsky() }, { wallLayerModel }, 'one turbulence model');
    await refused({ ...sheared, boundary: { y: freeSlip() } }, { wallLayerModel }, 'needs a wall');
    await refused(
      sheared,
      { wallLayerModel: { name: 'odd', eddyViscosity: (_, out) => out.fill(-1) } },
      'eddy viscosity of odd',
    );
    await refused(sheared, { smoothing: [1, 1, 1] }, 'smoothing');
    expect(() => blendedPressure({ blend: 2 })).toThrow('blend');
    expect(() => baldwinLomax({ karman: 0 })).toThrow('karman');
  });
});
