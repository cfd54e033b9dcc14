import { readFileSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => path !== '.' && path !== './package.json')
  .map((path) => path.slice(2));

// As a package of its own, ml-matrix would triple the time to import the root.
const BUNDLED = ['ml-matrix', 'ml-array-rescale', 'ml-array-min', 'ml-array-max', 'is-any-array'];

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
  noExternal: BUNDLED,
  esbuildOptions(options, { format }) {
    // Less text to parse at import; names stay, for stack traces. tsup's CJS splitting breaks minified code.
    options.minifyWhitespace = options.minifySyntax = format === 'esm';
    // Its sources are modules, from which the unused decompositions can be dropped.
    options.alias = { 'ml-matrix': './node_modules/ml-matrix/src/index.js' };
  },
  async onSuccess() {
    const notices = BUNDLED.map(
      (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
    );
    writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
  },
});
