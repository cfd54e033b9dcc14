// The public API is supported for good, so every change to it must show in a diff. After adding to it, run
// `npm run test:package -- api -u`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';

const dist = join(inject('project'), 'node_modules/padeflow/dist');
const printer = ts.createPrinter({ removeComments: true });

test('the declarations match the committed report', async () => {
  const names = readdirSync(dist)
    .filter((name) => name.endsWith('.d.ts'))
    .sort();
  const files = names.map((name) =>
    ts.createSourceFile(name, ts.sys.readFile(join(dist, name)), ts.ScriptTarget.Latest),
  );
  // Shared chunks have a hash in their name, and the root repeats the subpaths.
  const subpaths = files.filter(
    ({ fileName }) => /^[a-z]+\.d\.ts$/.test(fileName) && fileName !== 'index.d.ts',
  );
  const exported = subpaths.map(({ fileName, statements }) => {
    const list = statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => exportClause?.elements.map(({ name }) => name.text) ?? []);
    return [`padeflow/${fileName.replace('.d.ts', '')}`, ...list.sort()].join('\n  ');
  });
  const declarations = files.flatMap((file) =>
    file.statements
      .filter((statement) => !ts.isExportDeclaration(statement) && !ts.isImportDeclaration(statement))
      .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file)),
  );
  await expect(`${[...exported, ...declarations.sort()].join('\n\n')}\n`).toMatchFileSnapshot(
    'api-report.txt',
  );
});
