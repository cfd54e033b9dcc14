import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => path !== '.' && path !== './package.json')
  .map((path) => path.slice(2));

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    ...Object.fromEntries(subpaths.map((name) => [name, `src/${name}/index.ts`])),
  },
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  // Subpaths share chunks in both formats, so there is one error class and one scratch memory.
  splitting: true,
  clean: true,
  silent: true,
});
