import * as pf from 'padeflow';
import { expect, test } from 'vitest';
import { eigenvalue, linearPart, march, named, STEPPERS } from './problems.js';

/** The growth of |y| from step 150 to step 300, with dt = 1. */
function growth(stepper, terms) {
  const integrator = stepper.start({ size: 2, ...terms });
  const y = Float64Array.of(1, 0);
  const [early, late] = [0, 150].map((t) => {
    march(integrator, t, y, Array(150).fill(1));
    return Math.hypot(...y);
  });
  return late === 0 ? 0 : late / early;
}

const explicitly = (stepper, re, im) => {
  const { rhs } = eigenvalue(re, im);
  return growth(stepper, stepper.form === 'rhs' ? { rhs } : { explicit: rhs, stiff: eigenvalue(0, 0) });
};

test.each(STEPPERS.filter(({ form, name }) => form === 'rhs' && name !== 'leapfrog'))(
  'the diffusion limit of $name is sharp',
  (stepper) => {
    expect(explicitly(stepper, -stepper.diffusionLimit, 0)).toBeLessThan(1 + 1e-6);
    expect(explicitly(stepper, -1.001 * stepper.diffusionLimit, 0)).toBeGreaterThan(1);
  },
);

test.each([
  ['rk3', 1.73],
  ['rk4', 2.82],
  ['lowStorageRk4', 3.34],
  ['ab3', 0.72],
  ['imexRk3', 1.56],
  ['lowStorageImexRk3', 1.73],
  ['bdf3', 0.63],
  ['bdf4', 0.54],
])('%s keeps explicit oscillations stable up to %s', (name, limit) => {
  expect(explicitly(named(name), 0, limit)).toBeLessThan(1);
  expect(explicitly(named(name), 0, limit + 0.01)).toBeGreaterThan(1);
});

test.each([
  ['crankNicolsonAb2', 1],
  ['imexRk3', 2.14],
  ['lowStorageImexRk3', 2.51],
  ['bdf2', 1.33],
  ['bdf3', 0.95],
  ['bdf4', 0.71],
])('%s keeps explicit decay stable up to %s', (name, limit) => {
  expect(explicitly(named(name), -limit, 0)).toBeLessThan(1 + 1e-9);
  expect(explicitly(named(name), -limit - 0.01, 0)).toBeGreaterThan(1);
});

test.each(['forwardEuler', 'ab2', 'crankNicolsonAb2', 'bdf2'])(
  '%s amplifies explicit oscillations',
  (name) => {
    expect(explicitly(named(name), 0, 0.1)).toBeGreaterThan(1);
  },
);

test.each(STEPPERS.filter(({ form }) => form === 'stiff' || form === 'parts'))(
  '$name is stable for stiff decay at any step',
  (stepper) => {
    for (const re of [-1, -30, -1e6]) {
      const part = eigenvalue(re, 0);
      expect(
        growth(stepper, stepper.form === 'stiff' ? { stiff: part } : { parts: [part, part] }),
      ).toBeLessThan(1);
    }
  },
);

test.each([
  ['crankNicolsonAb2', 89.9],
  ['imexRk3', 89.9],
  ['bdf2', 89.9],
  ['bdf3', 86],
  ['bdf4', 73],
])('%s is stable within %s° of the negative axis', (name, degrees) => {
  const angle = (degrees * Math.PI) / 180;
  for (const size of [0.3, 0.7, 1.1, 1.5, 1.9, 3, 100]) {
    const stiff = eigenvalue(-size * Math.cos(angle), size * Math.sin(angle));
    expect(growth(named(name), { stiff })).toBeLessThan(1);
  }
});

test.each(['imexRk3', 'bdf2', 'bdf3', 'bdf4'])('%s damps a very stiff mode from the first step', (name) => {
  const y = Float64Array.of(1, 0);
  named(name)
    .start({ size: 2, stiff: eigenvalue(-1e8, 0) })
    .step(0, y, 1);
  expect(Math.abs(y[0])).toBeLessThan(1e-7);
});

test('Douglas splitting below θ = 1/2 has a sharp limit', () => {
  const stepper = pf.douglasSplitting({ theta: 0.25 });
  expect(growth(stepper, { parts: [eigenvalue(-stepper.diffusionLimit, 0)] })).toBeCloseTo(1, 10);
});

test.each([pf.douglasSplitting(), pf.douglasSplitting({ theta: 1 }), pf.peacemanRachfordSplitting()])(
  '$name keeps a steady state at a long step',
  (stepper) => {
    const parts = [
      linearPart(
        () => [-2, 1, 0, -1],
        () => [3, 0],
      ),
      linearPart(
        () => [-1, 0, 1, -3],
        () => [-2, 7],
      ),
    ];
    const y = pf.integrate({ size: 2, parts }, { stepper, initial: [1, 2], until: 50, dt: 10 });
    expect(Math.hypot(y[0] - 1, y[1] - 2)).toBeLessThan(1e-12);
  },
);

test('plain leapfrog is neutral below ω dt = 1 and unstable above', () => {
  const plain = pf.leapfrog({ averageEvery: Infinity });
  expect(explicitly(plain, 0, 0.1)).toBeCloseTo(1, 3);
  expect(explicitly(plain, 0, 0.99)).toBeLessThan(10);
  expect(explicitly(plain, 0, 1.01)).toBeGreaterThan(1e8);
});

test('averaging removes the alternating mode of leapfrog', () => {
  const error = (stepper) => {
    const equation = { size: 1, rhs: (_t, y, out) => out.set([1 - y[0]]) };
    return Math.abs(pf.integrate(equation, { stepper, initial: [0], until: 30, dt: 0.01 })[0] - 1);
  };
  expect(error(pf.leapfrog({ averageEvery: Infinity }))).toBeGreaterThan(1);
  expect(error(pf.leapfrog())).toBeLessThan(1e-12);
});
