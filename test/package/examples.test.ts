// Runs every example to its end, and looks for its pictures.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from './install.js';

/** Flags that shorten the long ones. */
const FLAGS = {
  'compare.ts': ['--quick'],
  'taylor-green.ts': ['--size', '12', '--until', '1'],
};

test.each(readdirSync('examples').filter((name) => name.endsWith('.ts')))('%s', (name) => {
  const output = run('.', process.execPath, '--import', 'tsx', `examples/${name}`, ...(FLAGS[name] ?? []));
  const pictures = output.match(/output[\\/]\S+\.(svg|png)/g) ?? [];
  expect(pictures.length).toBeGreaterThan(0);
  for (const path of pictures) expect(readFileSync(path).length).toBeGreaterThan(500);
  expect(output).not.toMatch(/NaN|undefined/);
});
