// The ESM build has many small chunks, which suits bundlers, but Node takes twice as long to resolve them as to
// run them. So Node gets a copy in a few files, whose layers re-export the root.
import { readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const SEPARATE = ['index', 'design', 'verify', 'io'];

buildSync({
  entryPoints: SEPARATE.map((name) => `dist/${name}.js`),
  outdir: 'dist/node',
  bundle: true,
  splitting: true,
  format: 'esm',
  packages: 'external',
  minifyWhitespace: true,
  logLevel: 'error',
});

for (const path of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  const layer = path.slice(2);
  if (layer === '' || layer === 'package.json' || SEPARATE.includes(layer)) continue;
  const names = Object.keys(await import(`../dist/${layer}.js`));
  writeFileSync(`dist/node/${layer}.js`, `export { ${names.join(', ')} } from './index.js';\n`);
}
