// Expected values are the definitions of the mappings, and central differences of their positions.
import {
  axis,
  cosineMapping,
  cotangentMapping,
  geometricMapping,
  sinhMapping,
  tanhMapping,
  threeModeMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference, thrown } from '../support/numbers.js';

const widths = ({ nodes }) => nodes.slice(1).map((x, i) => x - nodes[i]);

test('a bounded axis holds both ends, and a periodic one only the first', () => {
  const line = axis({ cells: 4, from: -1, to: 1 });
  expect([...line.nodes]).toEqual([-1, -0.5, 0, 0.5, 1]);
  expect([...line.centers]).toEqual([-0.75, -0.25, 0.25, 0.75]);
  expect(line).toMatchObject({ uniform: true, spacing: 0.5, periodic: false });
  expect([...axis({ cells: 2, periodic: true }).nodes]).toEqual([0, 0.5]);
});

test('an axis copies its list of nodes', () => {
  const nodes = Float64Array.of(1, 2, 4);
  const line = axis({ nodes, periodic: true });
  nodes[0] = 0;
  expect([[...line.nodes], [...line.centers], line.to, line.uniform]).toEqual([[1, 2], [1.5, 3], 4, false]);
});

test('bad axes get an error that names the cause', () => {
  expect(() => axis({ nodes: [0, 1, 1, 2] })).toThrow('node 2 repeats 1');
  expect(() => axis({ nodes: [0, 2, 1] })).toThrow('node 2 (1) lies before node 1 (2)');
  expect(() => axis({ nodes: [0, NaN] })).toThrow('nodes[1] must be a finite number');
  expect(() => axis({ nodes: [0, 1], cells: 1 })).toThrow("has no key 'cells'");
  expect(() => axis({ cells: 2.5 })).toThrow('cells must be an integer');
  expect(() => axis({ cells: 4, from: 1, to: 1 })).toThrow('to must be above from');
  expect(() => axis({ cells: 4, mapping: (s) => 2 * s })).toThrow('mapping at s = 1 must be 1');
  expect(() => axis({ cells: 8, mapping: (s) => s + Math.sin(2 * Math.PI * s) })).toThrow(
    'must increase strictly',
  );
  expect(() => axis({ cells: 4, to: 1, mapping: cotangentMapping(1) })).toThrow('to must be Infinity');
  expect(() => tanhMapping(0)).toThrow('strength must be a finite number above 0');
  expect(() => sinhMapping(1, { toward: 'left' })).toThrow('toward must be one of');
  expect(thrown(() => axis({ cells: 2 ** 30 })).code).toBe('LIMIT_EXCEEDED');
});

function expectDerivatives({ position, slope, curvature }) {
  const difference = (f, s) => (f(s + 1e-6) - f(s - 1e-6)) / 2e-6;
  for (const s of [0.1, 0.37, 0.5, 0.8]) {
    expect(difference(position, s)).toBeCloseTo(slope(s), 6);
    expect(difference(slope, s)).toBeCloseTo(curvature(s), 5);
  }
}

describe.each([
  ['tanh', tanhMapping, 2],
  ['sinh', sinhMapping, 2],
  ['three-mode', threeModeMapping, 0.2],
])('%s', (_, make, strength) => {
  test.each([
    ['start', [0]],
    ['end', [20]],
    ['ends', [0, 20]],
    ['middle', [10]],
  ])('refines toward the %s', (toward, finest) => {
    const mapping = make(strength, { toward });
    const cells = widths(axis({ cells: 21, mapping }));
    for (const i of finest) expect(cells[i]).toBeCloseTo(Math.min(...cells), 14);
    expect(Math.max(...cells) / Math.min(...cells)).toBeGreaterThan(2);
    expectDerivatives(mapping);
    // A mirrored mapping is smooth only if its curvature vanishes there.
    for (const s of [0, 1]) expect(Math.abs(mapping.curvature(s)) < 1e-12).toBe(mapping.mirrored[s]);
  });
});

test('the other mappings give their nodes', () => {
  for (const mapping of [geometricMapping(5), geometricMapping(1), cosineMapping(), cotangentMapping(0.5)])
    expectDerivatives(mapping);
  expect(
    maxDifference(axis({ cells: 3, to: 7, mapping: geometricMapping(8) }).nodes, [0, 1, 3, 7]),
  ).toBeLessThan(1e-14);
  expect(
    maxDifference(axis({ cells: 3, from: -1, mapping: cosineMapping() }).nodes, [-1, -0.5, 0.5, 1]),
  ).toBeLessThan(1e-15);
  expect([...axis({ cells: 2, mapping: (s) => s * s }).centers]).toEqual([1 / 16, 9 / 16]);
  const { nodes } = axis({ cells: 4, mapping: cotangentMapping(3) });
  expect([nodes[0], nodes[4]]).toEqual([-Infinity, Infinity]);
  expect(maxDifference(nodes.subarray(1, 4), [-3, 0, 3])).toBeLessThan(1e-14);
});
