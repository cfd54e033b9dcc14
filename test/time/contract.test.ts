import * as pf from 'padeflow';
import { describe, expect, test, vi } from 'vitest';
import { combine } from '../../src/kernels/combine.js';
import { thrown } from '../support/numbers.js';
import { eigenvalue, exact, manufactured, march, STEPPERS } from './problems.js';

const STEPS = [0.02, 0.03, 0.02, 0.01, 0.02, 1e-4, 0.02, 0.02, 0.03, 0.02, 0.02, 0.01];
const MULTISTEP = /^(ab|bdf|leapfrog|crank|douglas|peaceman)/;

function started(stepper, count, options = {}) {
  const integrator = stepper.start(manufactured(stepper, options));
  const y = exact(0);
  return { integrator, y, t: march(integrator, 0, y, STEPS.slice(0, count)) };
}

function refuses(action, message, code = 'INVALID_ARGUMENT') {
  const error = thrown(action);
  expect(error).toBeInstanceOf(pf.PadeflowError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
}

/** Terms that do nothing and allocate nothing, in each form. */
const idle = { rhs: (_t, _y, out) => out.fill(0), solve() {} };
const termsOf = (explicit) => ({
  rhs: { rhs: explicit },
  stiff: { explicit, stiff: idle },
  parts: { explicit, parts: [idle, idle] },
  subflows: { subflows: [{ step: (_t, y, dt) => y.fill(y[0] + dt) }] },
});

describe.each(STEPPERS)('$name', (stepper) => {
  test("takes its stated storage from the caller's space, and reads no vector before writing it", () => {
    const own = new Set();
    const vectors = {
      allocate: () => [...own.add(new Float64Array(3).fill(Number.NaN))].at(-1),
      combine(out, weights, terms, count) {
        expect([out, ...terms.slice(0, count)].every((vector) => own.has(vector))).toBe(true);
        combine(out, weights, terms, count);
      },
    };
    const integrator = stepper.start(manufactured(stepper, { vectors }));
    const y = exact(0);
    own.add(y);
    march(integrator, 0, y, STEPS);
    expect(own.size - 1).toBe(stepper.storage);
    expect(y).toEqual(started(stepper, STEPS.length).y);
  });

  test('makes no typed array in a step', () => {
    const integrator = stepper.start({ size: 1, ...termsOf(idle.rhs)[stepper.form] });
    const y = new Float64Array(1);
    const construct = vi.fn(Reflect.construct);
    const spies = ['slice', 'subarray', 'map'].map((key) =>
      vi.spyOn(Object.getPrototypeOf(Float64Array.prototype), key),
    );
    vi.stubGlobal('Float64Array', new Proxy(Float64Array, { construct }));
    try {
      march(integrator, 0, y, STEPS);
      expect([construct, ...spies].map((spy) => spy.mock.calls.length)).toEqual([0, 0, 0, 0]);
    } finally {
      vi.unstubAllGlobals();
      vi.restoreAllMocks();
    }
  });

  test("gives a projection the dt that turns its correction into the constraint's force", () => {
    const forces = [];
    const project = (_t, y, dt) => {
      forces.push(y[0] / dt);
      y[0] = 0;
    };
    const integrator = stepper.start({
      size: 1,
      project,
      ...termsOf((_t, _y, out) => out.fill(1))[stepper.form],
    });
    march(integrator, 0, new Float64Array(1), STEPS);
    expect(forces.length).toBeGreaterThanOrEqual(STEPS.length);
    for (const force of forces) expect(force).toBeCloseTo(1, 10);
  });

  test('restarts bit for bit after any step', () => {
    const whole = started(stepper, STEPS.length, { constrained: true }).y;
    for (let count = 0; count < STEPS.length; count++) {
      const { integrator, y, t } = started(stepper, count, { constrained: true });
      const history = integrator.saveHistory?.();
      expect(history !== undefined).toBe(MULTISTEP.test(stepper.name));
      march(integrator, t, exact(t), STEPS.slice(0, 3));
      // Both into a new integrator and back into the one that has moved on.
      for (const target of [started(stepper, 0, { constrained: true }).integrator, integrator]) {
        const state = y.slice();
        target.restoreHistory?.(history);
        march(target, t, state, STEPS.slice(count));
        expect(state).toEqual(whole);
      }
    }
  });

  test('starts afresh after reset', () => {
    const { integrator, y } = started(stepper, 5);
    integrator.reset();
    y.set(exact(0));
    march(integrator, 0, y, STEPS);
    expect(y).toEqual(started(stepper, STEPS.length).y);
  });

  test('refuses a bad step or history, and changes nothing', () => {
    const { integrator, y, t } = started(stepper, 4);
    for (const dt of [0, -1, Number.NaN, Infinity, '1']) refuses(() => integrator.step(t, y, dt), 'dt must');
    refuses(() => integrator.step(Number.NaN, y, 0.1), 't must');
    refuses(() => integrator.step(t, [1, 2, 3], 0.1), 'y must be a Float64Array');
    refuses(() => integrator.step(t, y.subarray(1), 0.1), 'y must have 3', 'SHAPE_MISMATCH');
    const other = started(stepper, 3).integrator.saveHistory?.();
    if (other) {
      const restore = (change) => () => integrator.restoreHistory({ ...other, ...change });
      refuses(() => integrator.restoreHistory(null), 'history must');
      refuses(restore({ stepper: 'other' }), 'history.stepper');
      refuses(restore({ numbers: [] }), 'history.numbers');
      refuses(restore({ numbers: other.numbers.with(1, 0) }), 'history.numbers[1]');
      refuses(restore({ vectors: [...other.vectors, y] }), 'history.vectors');
      if (other.vectors.length > 0)
        refuses(
          restore({ vectors: other.vectors.with(-1, y.subarray(1)) }),
          'history.vectors[',
          'SHAPE_MISMATCH',
        );
    }
    march(integrator, t, y, STEPS.slice(4));
    expect(y).toEqual(started(stepper, STEPS.length).y);
  });

  test('refuses a bad equation, and one of another or a mixed form', () => {
    const forms = termsOf(idle.rhs);
    const start = (change) => () => stepper.start({ size: 1, ...forms[stepper.form], ...change });
    for (const form of Object.keys(forms).filter((form) => form !== stepper.form)) {
      refuses(() => stepper.start({ size: 1, ...forms[form] }), `${stepper.name} takes an equation {`);
      refuses(start(forms[form]), `got one with '${form}'`);
    }
    refuses(() => stepper.start(undefined), 'equation.size');
    refuses(start({ size: 2 ** 30 }), 'memory', 'LIMIT_EXCEEDED');
    for (const bad of [undefined, null, [], [{}], {}])
      refuses(start({ [stepper.form]: bad }), `equation.${stepper.form}`);
    for (const key of ['project', 'explicit', 'vectors']) refuses(start({ [key]: null }), key);
  });
});

test('a sub-flow of the wrong size leaves y as it was', () => {
  const subflows = [{ step: (_t, y) => y.fill(9) }, pf.rk3().start({ size: 2, rhs: idle.rhs })];
  const y = Float64Array.of(1);
  refuses(
    () => pf.strangSplitting().start({ size: 1, subflows }).step(0, y, 1),
    'y must have 2',
    'SHAPE_MISMATCH',
  );
  expect(y[0]).toBe(1);
});

test('bad options and tableaux are refused', () => {
  refuses(() => pf.peacemanRachfordSplitting().start({ size: 1, parts: [idle] }), 'douglasSplitting()');
  for (const theta of [0, 1.1, Number.NaN, null]) refuses(() => pf.douglasSplitting({ theta }), 'theta');
  for (const averageEvery of [1, 2.5, null]) refuses(() => pf.leapfrog({ averageEvery }), 'averageEvery');
  refuses(() => pf.leapfrog({ every: 5 }), "no key 'every'");
  const heun = (change) => () => pf.explicitRungeKutta({ a: [[], [1]], b: [0.5, 0.5], ...change });
  refuses(
    heun({
      a: [
        [0, 0],
        [0.5, 0.5],
      ],
    }),
    'explicit',
  );
  refuses(heun({ a: [[1]] }), 'tableau.a must');
  refuses(heun({ a: [[], []] }), 'tableau.a[1]');
  refuses(heun({ a: [[], [Number.NaN]] }), 'tableau.a[1][0]');
  refuses(heun({ b: [0.5, 0.4] }), 'sum to 1');
  refuses(heun({ c: [0, 0.5] }), 'tableau.c[1]');
});

describe('integrate', () => {
  const clock = { size: 1, rhs: (_t, _y, out) => out.fill(1) };
  const options = { stepper: pf.ab2(), initial: [0], until: 1, dt: 0.3 };

  test.each([
    [0, 1, 0.3, 4],
    [0, 0.07, 0.01, 7],
    [0.1, 0.4, 0.1, 3],
    [-2, -1, 5, 1],
    [1e6, 1e6 + 0.3, 0.1, 3],
    [2, 2, 1, 0],
  ])('goes from %s to exactly %s by %s in %s steps', (from, until, dt, steps) => {
    const [times, initial] = [[from], Float64Array.of(from)];
    const y = pf.integrate(clock, {
      ...options,
      initial,
      startTime: from,
      until,
      dt,
      onStep: (t) => times.push(t),
    });
    expect([times.length - 1, times.at(-1), initial[0]]).toEqual([steps, until, from]);
    expect(y[0] / until).toBeCloseTo(1, 14);
  });

  test('reports a blow-up with its time', () => {
    const unstable = { size: 2, rhs: eigenvalue(-1e200, 0).rhs };
    const error = thrown(() =>
      pf.integrate(unstable, { stepper: pf.forwardEuler(), initial: [1, 0], until: 9, dt: 1 }),
    );
    expect(error).toMatchObject({ code: 'BLOW_UP', details: { time: 2 } });
  });

  test('refuses bad input', () => {
    const run = (change) => () => pf.integrate(clock, { ...options, ...change });
    refuses(run({ stepper: pf.rk4 }), 'stepper must');
    refuses(run({ until: -1 }), 'until must');
    refuses(run({ dt: 0 }), 'dt must');
    refuses(run({ dt: 1e-12 }), 'number of steps', 'LIMIT_EXCEEDED');
    refuses(run({ startTime: 1e16, until: 1e16 + 64, dt: 1 }), 'round-off');
    refuses(run({ initial: [Number.NaN] }), 'initial[0]');
    refuses(run({ initial: [1, 2] }), 'initial must', 'SHAPE_MISMATCH');
    refuses(run({ to: 1 }), "no key 'to'");
  });
});
