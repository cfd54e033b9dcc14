import { axis, grid, navierStokes, sample } from 'padeflow';
import * as verify from 'padeflow/verify';
import { expect, test } from 'vitest';

async function velocityError({ problem, velocity }, until) {
  const flow = navierStokes(problem);
  await flow.run({ until, dt: 0.004 });
  return verify.errorNorms(
    flow.velocity[0],
    sample(problem.domain, (x, y, z) => velocity(x, y, z, until)[0]),
  );
}

const flows = Object.entries(verify).filter(([name]) => name.endsWith('Flow') && name !== 'manufacturedFlow');

test.each(flows)('the default method follows %s', async (name, build) => {
  const { rms, scale } = await velocityError(build({ cells: name === 'ethierSteinmanFlow' ? 12 : 24 }), 0.02);
  expect(rms).toBeLessThan(0.005 * scale);
});

test('the default method shows order 6 on a periodic manufactured flow', async () => {
  const measure = (cells) => {
    const x = axis({ cells, to: 2 * Math.PI, periodic: true });
    const velocity = ['sin(2*y + t)', 'cos(x) * exp(-t)'];
    return velocityError(
      verify.manufacturedFlow({ domain: grid(x, x), viscosity: 0.1, velocity, pressure: 'sin(x + y)' }),
      0.02,
    );
  };
  expect((await verify.assertOrder(measure, { sizes: [16, 32], order: 6 })).order).toBeLessThan(6.5);
});
