// Compiles one small program against the sources. Each line marked "wrong" must fail, and no other.
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const PROGRAM = `
import ndarray from 'ndarray';
import { axis } from './src/grid/axis.js';
import { field } from './src/grid/field.js';
import { grid } from './src/grid/grid.js';
import { composeOperators, sumOperators } from './src/operators/algebra.js';
import { derivative, interpolation } from './src/operators/derivative.js';
import { vectorCalculus } from './src/operators/vector/calculus.js';
const x = axis({ cells: 8 });
const g = grid(x, x);
const [nodes, centers] = [field(g), field(g, { at: 'centers' })];
const [u, v] = [field(g, { at: ['nodes', 'centers'] }), field(g, { at: ['centers', 'nodes'] })];
const [there, back] = [derivative(x, { to: 'centers' }), interpolation(x, { to: 'nodes' })];
const mac = vectorCalculus(g, { layout: 'mac' });
there.apply(nodes, { dim: 0 });
there.apply(centers, { dim: 0 }); // wrong
there.apply(u, { dim: 0, out: centers });
there.apply(u, { dim: 1 }); // wrong
there.apply(nodes, { dim: 0, out: nodes }); // wrong
back.apply(there.apply(nodes, { dim: 1 }), { dim: 1 });
back.apply(there.apply(nodes, { dim: 1 }), { dim: 0 }); // wrong
back.apply(ndarray(new Float64Array(64), [8, 8]), { dim: 0 });
back.apply(new Float64Array(8)).fill(0);
composeOperators(back, there);
composeOperators(there, there); // wrong
sumOperators(there, interpolation(x));
sumOperators(there, derivative(x)); // wrong
mac.gradient(mac.divergence([u, v]));
mac.divergence(mac.gradient(centers));
mac.gradient(u); // wrong
mac.divergence([v, u]); // wrong
vectorCalculus(g).divergence([nodes, nodes]);
vectorCalculus(g).gradient(mac.divergence([u, v])); // wrong
`;

test('wrong staggering fails to compile, and right staggering compiles', () => {
  const file = resolve('staggering.ts');
  const options = {
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (resolve(name) === file ? PROGRAM : readFile(name));
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  const lines = PROGRAM.split('\n');
  const failed = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line]);
  expect([...new Set(failed)]).toEqual(lines.filter((line) => line.endsWith('// wrong')));
});
