// A folder of src imports only from the folders before it, and the root never reaches mathjs or Node.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const ROOT_LAYERS = [
  'core',
  'kernels',
  'linalg',
  'transforms',
  'grid',
  'operators',
  'elliptic',
  'time',
  'flow',
];
const LAYERS = [...ROOT_LAYERS, 'design', 'verify', 'io'];
const IMPORT = /(?:^(?:import|export)\b[^;'"]*?\bfrom\s+|^import\s+|\bimport\()'([^']+)'/gm;

const layerOf = (path) => relative('src', path).split(sep)[0];

function fault(layer, file, specifier) {
  const inRoot = layer === 'index.ts' || ROOT_LAYERS.includes(layer);
  if (specifier.startsWith('node:')) return 'the library must run in browsers';
  if (specifier.startsWith('padeflow')) return 'use a relative path';
  if (specifier.startsWith('mathjs') && inRoot) return 'the root must not load mathjs';
  if (!specifier.startsWith('.')) return undefined;
  const target = layerOf(join(dirname(file), specifier));
  const allowed = layer === 'index.ts' ? ROOT_LAYERS : LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
  return allowed.includes(target) ? undefined : `${layer} may not use ${target}`;
}

const files = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join('src', name));
const faults = files.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(IMPORT)].flatMap(([, specifier]) => {
    const reason = fault(layerOf(file), file, specifier);
    return reason ? [`${file} imports ${specifier}: ${reason}`] : [];
  }),
);
console.log(faults.length > 0 ? faults.join('\n') : `Layers hold in ${files.length} files`);
process.exitCode = faults.length > 0 ? 1 : 0;
