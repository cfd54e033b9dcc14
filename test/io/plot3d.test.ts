// The fixtures were written by GNU Fortran, from fixtures/plot3d/write.f90.
import { readdirSync, readFileSync } from 'node:fs';
import { curvilinearGrid } from 'padeflow';
import { readPlot3d } from 'padeflow/io';
import { expect, test } from 'vitest';
import { forEachIndex } from '../../src/core/arrays.js';
import { thrown } from '../support/numbers.js';
import { mutants, readOrRefuse } from './mutation.js';

const folder = new URL('./fixtures/plot3d/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, folder));
const names = readdirSync(folder).filter((name) => /^(blocks|plane)-/.test(name));
const contents = (blocks) =>
  blocks.map(({ nodes, iblank }) => [
    nodes[0].shape,
    ...nodes.map(({ data }) => [...data]),
    iblank && [...iblank.data],
  ]);

test.each(names)('%s has the nodes that Fortran wrote', (name) => {
  const shapes = name.startsWith('plane')
    ? [[4, 3]]
    : [
        [4, 3, 2],
        [3, 5, 3],
      ];
  const expected = shapes.map((shape, b) => {
    const [x, y, z, iblank] = [[], [], [], []];
    forEachIndex(shape, (index) => {
      const [i, j, k = 1] = index.map((n) => n + 1);
      x.push(i + j / 4 + b + 1);
      y.push(j - i / 8);
      z.push(k / 2);
      iblank.push(i === 2 && j === 1 && k === 1 ? 0 : 1);
    });
    return [shape, ...[x, y, z].slice(0, shape.length), name.includes('iblank') ? iblank : undefined];
  });
  const blocks = readPlot3d(fixture(name));
  expect(contents(blocks)).toEqual(expected);
  const { nodes } = blocks.at(-1);
  expect(curvilinearGrid({ nodes }).shape()).toEqual(shapes.at(-1));
});

test('text is read as editors and compilers write it', () => {
  const text = '1\n2 2 1\n0 1 0 1\n0 0 0 0\n0 0 1e-100 1e-100\n';
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const variant of [
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`),
    wide,
    Buffer.from(wide).swap16(),
    '\n 2,2,1\n 0., +1.D0, .0, 1.0E+00, 6*0.0, 2*0.1-099',
  ]) {
    // A plane of constant y keeps x and z.
    expect(contents(readPlot3d(variant))).toEqual([
      [[2, 2], [0, 0, 1, 1], [0, 1e-100, 0, 1e-100], undefined],
    ]);
  }
});

test('a file with two readings needs an option', () => {
  const text = [2, 2, 2, 7, 1, ...Array.from({ length: 22 }, (_, k) => k + 0.5)].join('\n');
  expect(() => readPlot3d(text)).toThrow(/could be 2 blocks in 2D \(text\) or a block of 2 × 2 × 2/);
  expect(readPlot3d(text, { dimensions: 2 })).toHaveLength(2);
  expect(readPlot3d(text, { multiBlock: false })[0].nodes).toHaveLength(3);
});

test('bad files are refused with their cause', () => {
  const spoilt = fixture('plane-stream-double.xyz');
  spoilt.writeDoubleLE(NaN, 20);
  for (const [data, message] of [
    ['9000 9000 9000\n1 2 3', /9000 × 9000 × 9000.*but it has 6; it may be truncated/],
    ['2 2\n0 1 0 1\n0 0 1 NaN', /line 3 .* got 'NaN'/],
    ['2 2\n0,5 1,5 0,5 1,5\n0,5 0,5 1,5 1,5', /decimal commas/],
    ['2 2\n0 1 0 1\n0 0 1 1\n1 1 1 0.5', /iblank of node 4/],
    ['', /is empty/],
    ['0.5 1.5', /must start with/],
    [fixture('by-planes.xyz'), /not by planes/],
    [spoilt, /x of node 2 of block 1 must be finite/],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), /gzip/],
    [{}, /data must be/],
  ])
    expect(() => readPlot3d(data)).toThrow(message);
  expect(thrown(() => readPlot3d('100000 100000\n20000000000*0')).code).toBe('LIMIT_EXCEEDED');
});

test('no part of a binary file passes for a grid', () => {
  for (const name of [
    'plane-records-thin.xyz',
    'blocks-records-single-big-iblank.xyz',
    'blocks-stream-single-big.xyz',
  ]) {
    const file = fixture(name);
    const lengths = [...file.keys()].filter((length) => readOrRefuse(readPlot3d, file.subarray(0, length)));
    expect(lengths, name).toEqual([]);
  }
});

test('sizes that look like the markers of records are still sizes', () => {
  for (const header of [
    [4, 4, 4],
    [8, ...new Array(24).fill(8)],
  ]) {
    const nodes = header.length === 3 ? 64 : 8 * 512;
    const file = Buffer.concat(
      [Int32Array.from(header), new Float32Array(3 * nodes).fill(1)].map(({ buffer }) => Buffer.from(buffer)),
    );
    expect(readPlot3d(file).at(-1).nodes[0].shape).toEqual(header.slice(-3));
  }
});

test('a corrupt file is refused, or gives finite nodes that its bytes can hold', () => {
  let refused = 0;
  for (const [seed, name] of names.entries()) {
    for (const bytes of mutants(fixture(name), 150, 48, seed + 1)) {
      const blocks = readOrRefuse(readPlot3d, bytes);
      const values = blocks?.flatMap(({ nodes }) => nodes.flatMap(({ data }) => [...data]));
      if (values) expect(values.every(Number.isFinite) && values.length < bytes.length).toBe(true);
      else refused++;
    }
  }
  expect(refused).toBeGreaterThan(75 * names.length);
  expect(refused).toBeLessThan(150 * names.length);
});
