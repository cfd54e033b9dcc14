// One test for every method: its order in space and time, on the same problems.
import * as padeflow from 'padeflow';
import { describe, expect, test } from 'vitest';
import { builtInMethods } from '../../../src/flow/methods/alternatives.js';
import { change, rmsError, solve } from '../order-study.js';
import { studies } from './studies.js';

const MARGIN = 0.3;

describe.each(studies.map((study) => [study.method().name, study.problem, study]))(
  '%s, %s',
  (_name, _problem, study) => {
    const { space, time } = study;

    test(`has order ${space.order} in space`, async () => {
      const [coarse, fine] = space.cells;
      const errors = [];
      for (const cells of space.cells) errors.push(rmsError(await solve(study, cells, space.steps?.(cells))));
      // A spectral method resolves these flows exactly, which leaves the error of the stepper.
      if (space.order === Infinity) expect(Math.max(...errors)).toBeLessThan(1e-7);
      else
        expect(Math.log(errors[0] / errors[1]) / Math.log(fine / coarse)).toBeGreaterThan(
          space.order - MARGIN,
        );
      expect(errors[1]).toBeLessThan(0.05);
    });

    if (time) {
      test(`has order ${time.order} in time`, async () => {
        const runs = [];
        for (const factor of [1, 2, 4]) runs.push(await solve(study, time.cells, factor * time.steps));
        expect(Math.log2(change(runs[0], runs[1]) / change(runs[1], runs[2]))).toBeGreaterThan(
          time.order - MARGIN,
        );
      });
    }
  },
);

// None of the problems has an infinite axis; buell-1991/method.test.ts studies that method.
test.each(builtInMethods().filter(({ capabilities }) => !capabilities.includes('unbounded')))(
  '$name is studied, and is what errors say it is',
  ({ name, capabilities, steady = false }) => {
    const method = Reflect.get(padeflow, name)();
    expect(method).toMatchObject({ name, capabilities });
    expect(method.citation).toMatch(/\d{4}/);
    const own = studies.filter((study) => study.method().name === name);
    expect(own.some((study) => study.space.order >= method.order)).toBe(true);
    expect(method.timeOrder === undefined).toBe(steady);
    if (!steady) expect(own.some((study) => study.time?.order >= method.timeOrder)).toBe(true);
  },
);
