import { buildSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { withPage } from './browser.js';

const contents = `
  import { axis, grid, kineticEnergy, navierStokes, simdAvailable, threadPool } from 'padeflow';
  const ring = axis({ cells: 40, to: 2 * Math.PI, periodic: true });
  const problem = { domain: grid(ring, ring, ring), viscosity: 0.01, initial: (x, y) => [Math.sin(x) * Math.cos(y), -Math.cos(x) * Math.sin(y), 0] };
  async function energy(pool) {
    const flow = navierStokes(problem, undefined, { pool });
    await flow.run({ until: 0.5 });
    await pool?.close();
    return kineticEnergy(flow);
  }
  window.compute = async () => ({ simd: simdAvailable(), one: await energy(), two: await threadPool(2).then(energy, (error) => error.message) });`;
const stdin = { contents, resolveDir: inject('project') };
const files = {
  '/index.html': '<!doctype html><script src="/bundle.js"></script>',
  '/bundle.js': buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles[0].text,
};
const compute = (isolated) => withPage(files, { isolated }, (page) => page.evaluate('compute()'));

test('an isolated page runs on Web Workers, through a bundler, with the same bits', async () => {
  const { simd, one, two } = await compute(true);
  expect([simd, two]).toEqual([true, one]);
  expect(one).toBeCloseTo(Math.exp(-0.02) / 4, 9);
});

test('any other page runs on one thread, and is told what a pool needs', async () => {
  const { simd, one, two } = await compute(false);
  expect(simd).toBe(true);
  expect(one).toBeCloseTo(Math.exp(-0.02) / 4, 9);
  expect(two).toContain('Cross-Origin-Opener-Policy');
});
