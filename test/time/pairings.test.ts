import ts from 'typescript';
import { expect, test } from 'vitest';

test('the compiler accepts right pairings of stepper and equation, and no wrong one', () => {
  const file = 'test/time/pairings.types.ts';
  const program = ts.createProgram([file], {
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(problems.map(({ messageText }) => messageText)).toEqual([]);
}, 30_000);
