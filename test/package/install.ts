import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** An empty project that has installed the package from `source`. */
export function projectWith(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', source);
  return folder;
}

/** Packs the checkout, and installs the tarball outside it. */
export default function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'padeflow-'));
  run('.', 'npm', 'pack', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  provide('scratch', scratch);
  provide('tarball', tarball);
  provide('project', projectWith(join(scratch, 'packed'), tarball));
  return () => rmSync(scratch, { recursive: true });
}
