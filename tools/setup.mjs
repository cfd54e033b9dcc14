// Makes a fresh clone runnable. Writes to stderr only, so that `validate --json` stays parseable.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
if (
  !Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(`node_modules/${name}`))
) {
  console.error('Installing dependencies');
  execSync('npm ci --ignore-scripts --include=dev --loglevel=error', { stdio: ['ignore', 2, 2] });
}
await import('./build-kernels.mjs');
