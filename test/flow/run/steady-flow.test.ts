import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  fixedPressure,
  freeSlip,
  grid,
  halfStaggered,
  movingWall,
  navierStokes,
  noSlip,
  pressureGradientBdf,
  pressureGradientNewton,
  steadyFlow,
  tanhMapping,
  upwindMultigrid,
  velocityProbe,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';

function cavity(cells, reynolds = 20, length = 1, speed = 1) {
  const line = axis({ cells, to: length });
  const lid = movingWall((x) => [16 * speed * ((x / length) * (1 - x / length)) ** 2, 0]);
  return {
    domain: grid(line, line),
    viscosity: (speed * length) / reynolds,
    boundary: { x: noSlip(), y: [noSlip(), lid] as const },
  };
}

const failureOf = (run) =>
  run.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** The default method, with the residuals of a script. */
function scripted(residualAt) {
  const method = compactVolumesNewton();
  let count = 0;
  return {
    ...method,
    create: (problem, execution) => ({
      ...method.create(problem, execution),
      iterate: () => void count++,
      residual: () => residualAt(count),
    }),
  };
}

describe('steadyFlow', () => {
  test('reports every iteration, and stops at the tolerance', async () => {
    const seen = [];
    const onProgress = ({ iterations, residual, state }) =>
      seen.push([iterations, residual, state.report.newtonIterations > 0]);
    const { residuals, method } = await steadyFlow(cavity(8), undefined, { tolerance: 1e-5, onProgress });
    expect(method.name).toBe('compactVolumesNewton');
    expect(seen).toEqual(residuals.slice(1).map((residual, k) => [k + 1, residual, true]));
    expect(residuals.findIndex((residual) => residual <= 1e-5)).toBe(residuals.length - 1);
  });

  test('stops on a signal, with the history so far', async () => {
    const controller = new AbortController();
    const onProgress = ({ iterations }) => iterations === 2 && controller.abort('enough');
    const error = await failureOf(
      steadyFlow(cavity(8), undefined, { signal: controller.signal, onProgress }),
    );
    expect(error).toMatchObject({ code: 'ABORTED', cause: 'enough' });
    expect(error.details.residuals).toHaveLength(3);
    const again = await failureOf(steadyFlow(cavity(8), undefined, { signal: controller.signal }));
    expect(again.details.residuals).toHaveLength(1);
  });

  test.each([
    ['diverged after 3', (count) => (count < 3 ? 10 ** count : NaN), {}],
    ['stagnated after 52', (count) => Math.max(0.5 ** count, 0.5), {}],
    ['reached maxIterations after 4', (count) => 0.9 ** count, { maxIterations: 4 }],
  ])('says that it %s iterations, with history, iterate and advice', async (words, residualAt, options) => {
    const method = scripted(residualAt);
    const { code, message, details } = await failureOf(steadyFlow(cavity(6), method, options));
    expect(code).toBe('NOT_CONVERGED');
    expect(message).toContain(words);
    expect(message).toContain(method.advice);
    expect(details.residuals).toEqual(details.residuals.map((_, count) => residualAt(count)));
    expect(details.iterate).toHaveLength(2 * 7 * 7);
    expect(Math.max(...details.iterate)).toBe(1);
  });

  test('does not take a flow that accelerates without end for steady', async () => {
    const line = axis({ cells: 6, periodic: true });
    const problem = { domain: grid(line, line), viscosity: 1, force: [1, 0] };
    expect((await failureOf(steadyFlow(problem, undefined, { maxIterations: 25 }))).code).toBe(
      'NOT_CONVERGED',
    );
  });

  test('refuses what a method cannot handle, and names one that can', async () => {
    const [line, stretched] = [axis({ cells: 8 }), axis({ cells: 8, mapping: tanhMapping(1) })];
    const open = {
      ...cavity(8),
      boundary: { x: [fixedPressure(1), fixedPressure(0)] as const, y: noSlip() },
    };
    for (const [problem, method, message] of [
      [{ ...cavity(8), domain: grid(line, stretched) }, upwindMultigrid(), /stretched.*compactVolumesNewton/],
      [
        { ...cavity(8), boundary: { x: freeSlip(), y: noSlip() } },
        pressureGradientNewton(),
        /free-slip.*compactVolumesNewton/,
      ],
      [{ ...cavity(8), viscosity: 0 }, undefined, /viscosity of 0.*upwindMultigrid/],
      [open, undefined, /both ends of axis x.*pressureGradientNewton/],
      [cavity(4), undefined, /at least 5 cells/],
      [cavity(3), upwindMultigrid(), /at least 4 cells/],
      [cavity(5), pressureGradientNewton(), /at least 6 cells/],
      [cavity(600), undefined, /at most 262144/],
      [cavity(8), halfStaggered(), /a steady method/],
    ])
      await expect(steadyFlow(problem, method)).rejects.toThrow(message);
    await expect(steadyFlow(cavity(8), undefined, { tolerance: 0 })).rejects.toThrow(/tolerance/);
    await expect(steadyFlow(cavity(8), undefined, { steps: 3 })).rejects.toThrow(/steps/);
    expect(() => navierStokes(cavity(8), compactVolumesNewton())).toThrow(/time-stepping/);
  });

  test.each([
    [compactVolumesNewton, { cfl: 0 }],
    [compactVolumesNewton, { preconditioner: 'ilu' }],
    [compactVolumes, { stepper: 'rk4' }],
    [upwindMultigrid, { flux: 'quick' }],
    [upwindMultigrid, { postSmoothing: 0, preSmoothing: 0 }],
    [pressureGradientNewton, { continuationStep: 2 }],
    [pressureGradientNewton, { divergenceDamping: -1 }],
    [pressureGradientBdf, { timeOrder: 5 }],
    [pressureGradientBdf, { picardSteps: 1 }],
  ])('%o refuses %o', (factory, options) => {
    expect(() => factory(options)).toThrow(Object.keys(options)[0]);
  });
});

describe.each([compactVolumesNewton, upwindMultigrid, pressureGradientNewton].map((factory) => factory()))(
  '$name',
  (method) => {
    test('starts from a solution on another grid, or on its own', async () => {
      const cold = await steadyFlow(cavity(14), method);
      for (const initial of [velocityProbe(await steadyFlow(cavity(10), method)), cold.velocity]) {
        let first: number | undefined;
        const onProgress = ({ state }) => {
          first ??= maxDifference(state.velocity[0], cold.velocity[0]);
        };
        const warm = await steadyFlow({ ...cavity(14), initial }, method, { onProgress });
        // The two grids differ by their truncation errors.
        expect(first).toBeLessThan(method.order === 4 ? 0.01 : 0.03);
        expect(maxDifference(warm.velocity[0], cold.velocity[0])).toBeLessThan(1e-6);
      }
    });

    test('takes the same path in any units', async () => {
      const unit = await steadyFlow(cavity(8), method);
      for (const [length, speed] of [
        [1e-6, 1e3],
        [1e5, 1e-7],
      ]) {
        const flow = await steadyFlow(cavity(8, 20, length, speed), method);
        expect(flow.residuals).toHaveLength(unit.residuals.length);
        expect(flow.residuals[1] / unit.residuals[1]).toBeCloseTo(1, 3);
        expect(
          maxDifference(
            flow.velocity[1].data.map((v) => v / speed),
            unit.velocity[1].data,
          ),
        ).toBeLessThan(1e-7);
      }
    });

    test('leaves a fluid at rest alone', async () => {
      expect(
        (await steadyFlow({ ...cavity(8), boundary: { x: noSlip(), y: noSlip() } }, method)).residuals,
      ).toEqual([0]);
    });
  },
);
