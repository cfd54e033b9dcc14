import { axis, blockDomain, field, sample } from 'padeflow';
import { expect, test } from 'vitest';
import { thrown } from '../support/numbers.js';

const chain = (count) => Array.from({ length: count }, (_, k) => axis({ cells: 2 + k, from: k, to: k + 1 }));

test('sides name their neighbor, their hole or the bounding box', () => {
  const domain = blockDomain({ x: chain(2), y: chain(2), holes: { step: [[0, 0]] } });
  expect(domain.blocks.map(({ column, row }) => [column, row])).toEqual([
    [0, 1],
    [1, 0],
    [1, 1],
  ]);
  expect(domain.blocks.map(({ sides }) => sides.flat().map((side) => side.name ?? side.neighbor))).toEqual([
    ['x', 2, 'step', 'y'],
    ['step', 'x', 'y', 2],
    [0, 'x', 1, 'y'],
  ]);
});

test('fields have one array per block', () => {
  const domain = blockDomain({ x: chain(2), y: chain(1) });
  const u = sample(domain, (x, y) => x + 10 * y, { at: ['nodes', 'centers'] });
  expect([u[0].get(2, 0), u[1].get(0, 0)]).toEqual([3.5, 3.5]);
  expect(field(domain, { at: 'centers' }).map(({ shape }) => shape)).toEqual([
    [2, 2],
    [3, 2],
  ]);
});

test.each([
  [{ x: [], y: chain(1) }, /x must be a list/],
  [{ x: chain(2).reverse(), y: chain(1) }, /x\[1\].from/],
  [{ x: [axis({ cells: 4, periodic: true })], y: chain(1) }, /periodic/],
  [{ x: chain(3), y: chain(1), holes: { gap: [[1, 0]] } }, /connected/],
  [{ x: chain(1), y: chain(1), holes: { all: [[0, 0]] } }, /1 or more blocks/],
  [{ x: chain(2), y: chain(1), holes: { far: [[2, 0]] } }, /column of holes.far/],
  [{ x: chain(2), y: chain(1), holes: { x: [[0, 0]] } }, /name of a hole/],
  [{ x: chain(2), y: chain(1), holes: { a: [[0, 0]], b: [[0, 0]] } }, /outside hole 'a'/],
])('refuses bad layout %#', (options, message) => {
  expect(thrown(() => blockDomain(options)).message).toMatch(message);
});
