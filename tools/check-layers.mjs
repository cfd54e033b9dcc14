import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { layerFaults } from './layers.mjs';

const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
const faults = layerFaults(
  Object.fromEntries(
    files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join('src', name), 'utf8')]),
  ),
);
console.log(faults.length > 0 ? faults.join('\n') : `Layers hold in ${files.length} files`);
process.exitCode = faults.length > 0 ? 1 : 0;
