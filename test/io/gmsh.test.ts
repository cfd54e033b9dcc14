// The fixtures were written by Gmsh 4.8.4 from the .geo files beside them.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { meshFaceGeometry, PadeflowError } from 'padeflow';
import { readGmsh } from 'padeflow/io';
import { describe, expect, test } from 'vitest';
import { maxDifference, thrown } from '../support/numbers.js';

const file = (name) => readFileSync(new URL(`./fixtures/${name}.msh`, import.meta.url));
const FORMATS = ['2.2', '2.2-binary', '4.1', '4.1-binary'];
const FILES = ['plate', 'block'].flatMap((name) => FORMATS.map((format) => `${name}-${format}`));
const EXPECTED = {
  plate: { cells: 18, volume: 2, sides: { entrée: 1, 'side walls': 4, 7: 1 } },
  block: { cells: 8, volume: 3, sides: { bottom: 1, top: 1, unnamed: 12 } },
};
const rounded = (values) => Number(values.reduce((sum, value) => sum + value, 0).toFixed(10));

test.each([...FILES, 'plate-4.1-parametric'])('%s has the measures of its geometry', (name) => {
  const mesh = readGmsh(file(name));
  const { areas } = meshFaceGeometry(mesh);
  const sides = [...mesh.boundaryFaces].map(([side, faces]) => [
    side,
    rounded([...faces].map((face) => areas[face])),
  ]);
  expect({
    cells: mesh.cellCount,
    volume: rounded(mesh.cellVolumes),
    sides: Object.fromEntries(sides),
  }).toEqual(EXPECTED[name.split('-')[0]]);
  const text = readGmsh(file(`${name.split('-')[0]}-2.2`));
  expect(mesh.cellNodes).toEqual(text.cellNodes);
  for (const [d, line] of mesh.coordinates.entries())
    expect(maxDifference(line, text.coordinates[d])).toBeLessThan(1e-14);
});

describe.each(['plate-2.2', 'plate-4.1'])('%s is the same', (name) => {
  const text = file(name).toString();
  test.each([
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['with blank lines and indents', `\n${text.replaceAll('\n', ' \n\n\t')}`],
    ['with no last line end', text.trimEnd()],
    ['with a decomposed accent', text.normalize('NFD')],
    ['with unknown sections', `$Comments\n$Nodes 3\n$EndComments\n${text}$NodeData\n1\n"p"\n$EndNodeData\n`],
    ['as an ArrayBuffer', new TextEncoder().encode(text).buffer],
  ])('%s', (_how, data) => expect(readGmsh(data)).toEqual(readGmsh(text)));
});

const NODES = ['1 0 0 0', '2 1 0 0', '3 1 1 0', '4 0 1 0', '5 2 0.5 0'];
const ELEMENTS = ['1 1 2 1 1 4 1', '2 3 2 9 1 1 2 3 4', '3 2 2 9 1 2 5 3'];
const section = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}\n`].join('\n');
/** The nodes start on line 6, and five nodes put the elements on line 14. */
const small = (nodes = NODES, elements = ELEMENTS) =>
  `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', elements)}`;

test('gaps, disorder, unused nodes and clockwise cells change nothing', () => {
  const nodes = ['5000000000 2 0.5 0', '10 0 0 0', '15 7 7 7', '30 1 1 0', '20 1 0 0', '41 0 1 0'];
  const elements = ['7 1 2 1 1 10 41', '90 3 2 9 1 41 30 20 10', '8 2 0 30 5000000000 20'];
  expect(readGmsh(small(nodes, elements))).toEqual(readGmsh(small()));
});

test('reads big-endian files', () => {
  const ints = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const node = ([tag, ...position]) => [ints(tag), Buffer.from(Float64Array.from(position).buffer).swap64()];
  const parts = [
    ['$MeshFormat\n2.2 1 8\n', ints(1), '\n$EndMeshFormat\n$Nodes\n5\n'],
    NODES.flatMap((line) => node(line.split(' ').map(Number))),
    ['\n$EndNodes\n$Elements\n3\n', ints(1, 1, 1, 1, 1, 4, 1), ints(3, 1, 0, 2, 1, 2, 3, 4)],
    [ints(2, 1, 0, 3, 2, 5, 3), '\n$EndElements\n'],
  ];
  expect(readGmsh(Buffer.concat(parts.flat().map((part) => Buffer.from(part))))).toEqual(readGmsh(small()));
});

const plus = (...elements) => small(NODES, [...ELEMENTS, ...elements]);

test('a face in two groups needs one of them ignored', () => {
  const data = plus('4 1 2 2 1 4 1');
  expect(() => readGmsh(data)).toThrow(
    /boundary '2' has the face with nodes 4, 1, which is in boundary '1' too/,
  );
  expect(readGmsh(data, { ignore: ['1'] }).boundaryNames).toEqual(['2', 'unnamed']);
  expect(() => readGmsh(data, { ignore: ['all'] })).toThrow(/one of '1', '2'/);
});

test.each([
  ['a tetrahedron', plus('4 4 0 1 2 3 5'), /line 17: element 4 has type 4, which is a tetrahedron/],
  ['a second-order element', plus('4 8 0 1 2 3'), /line 17: element 4 .* -order 1/],
  ['a non-manifold edge', plus('4 2 0 2 3 1'), /nodes 2, 3 is non-manifold.*element 4 \(line 17\)/],
  ['a degenerate cell', plus('4 2 0 1 1 2'), /element 4 \(line 17\) is degenerate/],
  ['a missing node', plus('4 2 0 1 2 6'), /line 17: element 4 has node 6/],
  ['a node listed twice', small([...NODES, '2 3 3 0']), /node 2 twice/],
  ['a short line', small(NODES.with(1, '2 1 0')), /line 8: expected the end of the line/],
  ['a decimal comma', small(NODES.with(4, '5 2 0,5 0')), /line 10: expected a coordinate; got '0,5'/],
  ['an overflow', small(NODES.with(4, '5 1e999 0 0')), /line 10: node 5 has the coordinate Infinity/],
  ['a huge count', small().replace('\n5\n', '\n4000000000\n'), /line 5: 4000000000 nodes cannot fit/],
  ['a low count', small().replace('\n3\n', '\n2\n'), /line 16: expected \$EndElements/],
  ['a curved surface', small(NODES.with(4, '5 2 0.5 1')), /node 5 has z = 1/],
  ['no cells', small(NODES, ELEMENTS.slice(0, 1)), /add a Physical Surface/],
  ['version 4.0', small().replace('2.2', '4'), /line 2: the format must be 2.2 or 4.1/],
  ['a legacy code page', Buffer.from(file('plate-2.2').toString(), 'latin1'), /line 7: .* is not UTF-8/],
  ['a path', 'cylinder.msh', /not its path/],
  ['a number', 3, /data must be a Uint8Array/],
])('refuses %s', (_what, data, message) => expect(() => readGmsh(data)).toThrow(message));

test.each(FILES)('%s is refused wherever it is cut', (name) => {
  const bytes = file(name);
  for (let length = 0; length < bytes.length - 1; length += 29)
    expect(thrown(() => readGmsh(bytes.subarray(0, length)))).toBeInstanceOf(PadeflowError);
});

test.each(FILES)('a mutation of %s gives a sound mesh or our own error', (name) => {
  const insert = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom('-1', '0', '3', '99999999999', '\n', ' ', '$', '1e308', '"')
      .map((text) => Buffer.from(text)),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(file(name).length)), insert, fc.option(fc.nat(12), { freq: 2 }));
  const sound = (edits) => {
    const bytes = edits.reduce(
      (old, [at, added, removed]) =>
        Buffer.concat([old.subarray(0, at), added, old.subarray(at + (removed ?? added.length))]),
      file(name),
    );
    try {
      const mesh = readGmsh(bytes);
      const finite = [mesh.cellVolumes, ...mesh.cellCenters].every((line) => line.every(Number.isFinite));
      return (
        finite &&
        mesh.cellVolumes.every((volume) => volume > 0) &&
        mesh.faceNodes.every((node) => node >= 0 && node < mesh.nodeCount)
      );
    } catch (error) {
      return error instanceof PadeflowError;
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), sound), { numRuns: 150, seed: 9 });
});
