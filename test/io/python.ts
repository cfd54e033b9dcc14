import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = { numpy: 'python3-numpy', vtkmodules: 'python3-vtk9' };

/**
 * Runs peers/<script>.py in a folder of the given files. Returns the JSON that it prints and the files afterwards,
 * or skips the test if no Python has the module. In CI that is a failure.
 */
export function runPeer({ skip }, module, script, files) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec('${module}'))`;
  const python = [process.env.PYTHON, '/usr/bin/python3', 'python3'].find(
    (command) => command && spawnSync(command, ['-c', probe]).status === 0,
  );
  const lack = `needs Python with ${module}: install ${PACKAGES[module]}, or set PYTHON`;
  if (!python && process.env.CI === 'true') throw new Error(`This test ${lack}`);
  if (!python) skip(lack);
  const cwd = mkdtempSync(join(tmpdir(), 'padeflow-'));
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
    const path = fileURLToPath(new URL(`./peers/${script}.py`, import.meta.url));
    const { status, stdout, stderr } = spawnSync(python, [path], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    // VTK reports a bad file only on standard error.
    if (status !== 0 || /ERR\||ERROR/.test(stderr)) throw new Error(`${script}.py failed:\n${stderr}`);
    const after = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]);
    return { result: JSON.parse(stdout), files: Object.fromEntries(after) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
