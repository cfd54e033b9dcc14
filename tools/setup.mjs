// Makes a fresh clone runnable. Writes to stderr only, so that `validate --json` stays parseable.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const installed = 'node_modules/.package-lock.json';
if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs - 5000) {
  console.error('Installing dependencies');
  execSync('npm ci --ignore-scripts --include=dev --loglevel=error', { stdio: ['ignore', 2, 2] });
}
await import('./build-kernels.mjs');
