import { expect, test } from 'vitest';
import { layerFaults } from '../../tools/layers.mjs';

const uses = (path) => `import { a } from '${path}.js';`;

test('methods use parts, and the run loop uses methods', () => {
  const sources = {
    'flow/methods/one-1900/method.ts': `${uses('./solver')}\n${uses('../../parts/exits')}`,
    'flow/methods/one-1900/solver.ts': "import type { B } from './method.js';",
    'flow/methods/alternatives.ts': uses('./one-1900/method'),
    'flow/parts/exits.ts': uses('../../core/arrays'),
    'flow/run/prepare.ts': uses('../methods/alternatives'),
  };
  expect(layerFaults(sources)).toEqual([]);
});

test.each([
  ['flow/methods/one-1900/solver.ts', uses('../two-1901/solver'), 'a method may not use another'],
  [
    'flow/methods/one-1900/solver.ts',
    "import type { A } from '../two-1901/solver.js';",
    'may not use another',
  ],
  ['flow/methods/one-1900/solver.ts', uses('../alternatives'), 'a method may not use another'],
  ['flow/parts/tensor/sides.ts', uses('../../methods/one-1900/solver'), 'parts may not use a method'],
  [
    'flow/parts/exits.ts',
    "export {\n  a,\n} from '../methods/one-1900/solver.js';",
    'parts may not use a method',
  ],
  [
    'flow/parts/exits.ts',
    "import {\n  a, // One's step\n} from '../methods/one-1900/solver.js';",
    'may not use a method',
  ],
  [
    'flow/parts/exits.ts',
    "const a = await import(\n'../methods/one-1900/solver.js');",
    'may not use a method',
  ],
  ['flow/parts/exits.ts', "type A = import('../methods/one-1900/solver.js').A;", 'may not use a method'],
  ['flow/methods/one-1900/solver.ts', uses('../../index'), 'the index holds every method'],
  ['flow/problem/data.ts', uses('../methods/alternatives'), 'problem may not use a method'],
  ['linalg/vector.ts', uses('../flow/parts/exits'), 'linalg may not use flow'],
  ['index.ts', "export * from './io/index.js';", 'may not use io'],
  ['grid/axis.ts', "import { add } from 'mathjs';", 'must not load mathjs'],
  ['io/csv.ts', "import 'node:fs';", 'must run in browsers'],
])('%s may not say %s', (file, text, reason) => {
  expect(layerFaults({ [file]: text })).toEqual([expect.stringContaining(reason)]);
});

test('a circle of values is named, however long', () => {
  const sources = {
    'core/a.ts': uses('./b'),
    'core/b.ts': "import { type C, c } from './c.js';",
    'core/c.ts': "export * from './a.js';",
  };
  expect(layerFaults(sources)).toEqual([
    expect.stringContaining('core/a.ts -> core/b.ts -> core/c.ts -> core/a.ts'),
  ]);
});
