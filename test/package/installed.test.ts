import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { projectWith, run } from './install.js';

const project = inject('project');
const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => path !== './package.json')
  .map((path) => `padeflow${path.slice(1)}`);

function execute(name, code, folder = project) {
  writeFileSync(join(folder, name), code);
  return JSON.parse(run(folder, process.execPath, name));
}

/** Decaying vortices on two threads. The pool is left open, which must not keep the process alive. */
const VORTICES = `
  const ring = padeflow.axis({ cells: 192, to: 2 * Math.PI, periodic: true });
  const initial = (x, y) => [Math.sin(x) * Math.cos(y), -Math.cos(x) * Math.sin(y)];
  padeflow.threadPool(2).then(async (pool) => {
    const flow = padeflow.navierStokes({ domain: padeflow.grid(ring, ring), viscosity: 0.01, initial }, undefined, { pool });
    await flow.run({ until: 0.1 });
    console.log(padeflow.kineticEnergy(flow) / (Math.exp(-0.004) / 4));
  });`;

test.each([
  ['mjs', 'await import'],
  ['cjs', 'require'],
])('every subpath loads from .%s, and they share one copy of the code', (extension, load) => {
  const script = `
    const paths = ${JSON.stringify(subpaths)};
    const modules = [${subpaths.map((path) => `${load}('${path}')`)}];
    const [root] = modules;
    const inRoot = paths.filter((_, k) => Object.entries(modules[k]).every(([name, value]) => root[name] === value));
    let shared = false;
    try { modules[paths.indexOf('padeflow/design')].designScheme({}); } catch (error) { shared = error instanceof root.PadeflowError; }
    console.log(JSON.stringify({ empty: paths.filter((_, k) => Object.keys(modules[k]).length === 0), inRoot, shared }));`;
  const inRoot = subpaths.filter((path) => !/design|verify|io$/.test(path));
  expect(execute(`subpaths.${extension}`, script)).toEqual({ empty: [], inRoot, shared: true });
  expect(execute(`flow.${extension}`, `const padeflow = ${load}('padeflow');${VORTICES}`)).toBeCloseTo(1, 10);
});

test('the root does not load mathjs', () => {
  const loaded = execute(
    'loaded.cjs',
    "require('padeflow'); console.log(JSON.stringify(Object.keys(require.cache)));",
  );
  expect(loaded.some((path) => path.includes('ndarray'))).toBe(true);
  expect(loaded.filter((path) => path.includes('mathjs'))).toEqual([]);
});

test('a strict project compiles against every subpath, from ESM and CJS', () => {
  const code = `${subpaths.map((path, k) => `export * as part${k} from '${path}';`).join('\n')}
    import { axis, derivative, grid, sample } from 'padeflow';
    const x = axis({ cells: 8 });
    const f = sample(grid(x, x), (a, b) => a * b);
    export const value: number = derivative(x).apply(f, { dim: 1 }).get(0, 0);
    // @ts-expect-error f is at the nodes
    derivative(x, { from: 'centers' }).apply(f, { dim: 1 });`;
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(project, name), code);
  const flags = '--strict --noEmit --module node16 --target es2022 use.mts use.cts'.split(' ');
  expect(run(project, resolve('node_modules/.bin/tsc'), ...flags)).toBe('');
});

test('publint and are-the-types-wrong accept the tarball', () => {
  expect(run('.', 'npx', 'publint', 'run', '--strict', inject('tarball'))).not.toMatch(/Errors/);
  expect(run('.', 'npx', 'attw', '--no-definitely-typed', inject('tarball'))).toMatch(/No problems/);
});

test('a bundle of axis and derivative is under 40 kB gzipped', () => {
  const stdin = { contents: "export { axis, derivative } from 'padeflow';", resolveDir: project };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  console.log(`${gzipSync(contents).length} bytes gzipped`);
  expect(gzipSync(contents).length).toBeLessThan(40_000);
});

test('it installs from a git URL', () => {
  const folder = projectWith(
    join(inject('scratch'), 'cloned'),
    `git+${pathToFileURL('.').href.replace(/\/$/, '')}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
  );
  expect(execute('flow.mjs', `import * as padeflow from 'padeflow';${VORTICES}`, folder)).toBeCloseTo(1, 10);
});
