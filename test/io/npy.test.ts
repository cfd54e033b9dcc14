import fc from 'fast-check';
import ndarray from 'ndarray';
import { readNpy, writeNpy } from 'padeflow/io';
import { expect, test } from 'vitest';
import { flat, randomArray, thrown } from '../support/numbers.js';
import { oddView } from '../support/views.js';
import { mutants, readOrRefuse } from './mutation.js';
import { runPeer } from './python.js';

const CODES = {
  float64: 'f8',
  float32: 'f4',
  int8: 'i1',
  int16: 'i2',
  int32: 'i4',
  int64: 'i8',
  uint8: 'u1',
  uint16: 'u2',
  uint32: 'u4',
  uint64: 'u8',
};

function withHeader(header, bodyLength) {
  const start = Buffer.from(`\x93NUMPY\x01\x00..${header}\n`, 'latin1');
  start.writeUint16LE(header.length + 1, 8);
  return Buffer.concat([start, Buffer.alloc(bodyLength)]);
}
const withShape = (shape, bodyLength) =>
  withHeader(`{'descr': '<f8', 'fortran_order': True, 'shape': ${shape}}`, bodyLength);

test('NumPy loads what we write, and we read what it saves', (context) => {
  const [files, expected] = [{}, {}];
  for (const [dtype, code] of Object.entries(CODES)) {
    const values = oddView([3, 4, 5], 7);
    const convert =
      { f8: (v) => v, f4: Math.fround }[code] ??
      ((v) => Math.floor(code[0] === 'u' ? 125 * v + 125 : 125 * v));
    values.data.set(values.data.map(convert));
    for (const [byteOrder, mark] of [
      ['little', '<'],
      ['big', '>'],
    ]) {
      for (const order of ['C', 'F']) {
        const name = `${dtype}-${byteOrder}-${order}.npy`;
        files[name] = writeNpy(values, { dtype, order, byteOrder });
        const descr = (code[1] === '1' ? '|' : mark) + code;
        expected[name] = { descr, fortran: order === 'F', shape: [3, 4, 5], values: [...flat(values)] };
      }
    }
  }
  files['line.npy'] = writeNpy([1, 2.5]);
  expected['line.npy'] = { descr: '<f8', fortran: false, shape: [2], values: [1, 2.5] };

  const peer = runPeer(context, 'numpy', 'npy', files);
  expect(peer.result.loaded).toEqual(expected);
  expect(Object.keys(peer.result.saved)).toHaveLength(54);
  for (const [name, { shape, values }] of Object.entries(peer.result.saved)) {
    const array = readNpy(peer.files[name]);
    expect([[...array.shape], [...array.data]], name).toEqual([shape, values.map(Number)]);
  }
  for (const [name, message] of Object.entries({
    'complex.npy': /real and imaginary/,
    'fields.npy': /named fields/,
    'objects.npy': /got '\|O'/,
    'inexact.npy': /9007199254740993/,
    'archive.npz': /unzip/,
  }))
    expect(thrown(() => readNpy(peer.files[name]))).toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringMatching(message),
    });
});

test('any view comes back exactly, as a row-major array of its own', () => {
  const options = fc.record({
    order: fc.constantFrom('C', 'F'),
    byteOrder: fc.constantFrom('little', 'big'),
  });
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 19 }), { minLength: 1, maxLength: 3 }),
      fc.nat(),
      options,
      (shape, seed, chosen) => {
        const plain = randomArray(shape, seed);
        for (const view of [
          oddView(shape, seed),
          plain,
          plain.transpose(...shape.map((_, d) => shape.length - 1 - d)),
        ]) {
          // At an odd address, as in a Buffer from Node's pool.
          const bytes = Buffer.concat([Buffer.alloc(1), writeNpy(view, chosen)]).subarray(1);
          const back = readNpy(bytes);
          bytes.fill(0);
          expect(back.shape).toEqual(view.shape);
          expect(Buffer.from(back.data.buffer).equals(Buffer.from(flat(view).buffer))).toBe(true);
        }
      },
    ),
  );
  expect(readNpy(writeNpy(ndarray(new Float64Array(0), [0, 3]), { order: 'F' }).buffer).shape).toEqual([
    0, 3,
  ]);
});

test('headers of other writers are read', () => {
  expect(readNpy(withHeader('{"shape":(2L,3L),"fortran_order":False,"descr":"<i2"}', 12)).shape).toEqual([
    2, 3,
  ]);
});

test('sizes that the bytes cannot hold are refused', () => {
  expect(() => readNpy(withShape('(100000, 100000)', 64))).toThrow(
    /takes 80000000000 bytes, but 64 follow.*truncated/,
  );
  expect(() => readNpy(withShape('(2,)', 24))).toThrow(/several arrays/);
  expect(() => readNpy(withShape('(-1, -2)', 16))).toThrow(/whole numbers/);
  expect(() => readNpy(withShape(`(${'1,'.repeat(33)})`, 8))).toThrow(/up to 32/);
  expect(thrown(() => readNpy(withShape('(99999999999, 0)', 0))).code).toBe('LIMIT_EXCEEDED');
  expect(thrown(() => readNpy(withShape(`(1,)${' '.repeat(20000)}`, 8))).code).toBe('LIMIT_EXCEEDED');
  const file = writeNpy([1, 2, 3]);
  for (let length = 0; length < file.length; length++)
    expect(() => readNpy(file.subarray(0, length))).toThrow(/truncated/);
  expect(() => readNpy('u.npy')).toThrow(/data must be a Uint8Array/);
  expect(() => readNpy(Buffer.from(Buffer.from(file).toString()))).toThrow(/saved as text/);
});

test('values that a type cannot hold are refused', () => {
  for (const [dtype, value] of [
    ['int8', 128],
    ['uint16', -1],
    ['int32', 0.5],
    ['int64', 2 ** 63],
    ['uint8', NaN],
    ['float32', 1e39],
  ])
    expect(() => writeNpy([0, value], { dtype })).toThrow(`got ${value}`);
  expect([...readNpy(writeNpy([-128, 127], { dtype: 'int8' })).data]).toEqual([-128, 127]);
  expect(() => writeNpy([1], { type: 'int8' })).toThrow(/no key 'type'/);
});

test('a corrupt file is refused, or read as no more values than it has bytes', () => {
  let refused = 0;
  for (const [seed, options] of [{}, { dtype: 'float32', order: 'F', byteOrder: 'big' }].entries()) {
    for (const bytes of mutants(writeNpy(randomArray([3, 4]), options), 750, 80, seed + 1)) {
      const array = readOrRefuse(readNpy, bytes);
      if (array) expect(array.size === array.data.length && array.size < bytes.length).toBe(true);
      else refused++;
    }
  }
  expect(refused).toBeGreaterThan(750);
  expect(refused).toBeLessThan(1500);
});
