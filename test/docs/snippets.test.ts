// Runs every ```ts block of the README and the docs as a module of its own.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';

const FOLDER = resolve('test/docs/extracted');
const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

mkdirSync(FOLDER, { recursive: true });
for (const page of pages) {
  const text = readFileSync(page, 'utf8');
  for (const [k, [, code]] of [...text.matchAll(/^```ts\n([\s\S]*?)^```/gm)].entries()) {
    const file = `${FOLDER}/${page.replaceAll(/\W/g, '-')}-${k + 1}.ts`;
    writeFileSync(file, code);
    // A snippet that declares tests has to be loaded while tests are collected.
    if (code.includes("from 'vitest'")) await import(file);
    else {
      test(`${page}, snippet ${k + 1}`, async () => {
        const log = vi.spyOn(console, 'log').mockImplementation(() => {});
        await import(file).finally(() => {
          const printed = log.mock.calls.flat();
          log.mockRestore();
          expect(printed.filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
        });
      });
    }
  }
}
