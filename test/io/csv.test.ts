import fc from 'fast-check';
import { writeCsv } from 'padeflow/io';
import { expect, test } from 'vitest';
import { randomArray } from '../support/numbers.js';

test('columns of numbers and text make an RFC 4180 table', () => {
  const csv = writeCsv({ t: Float64Array.of(0, 0.1), 'u, "mean"': [-1e-7, NaN], note: ['two\nlines', ''] });
  expect(csv).toBe('t,"u, ""mean""",note\r\n0,-1e-7,"two\nlines"\r\n0.1,NaN,""\r\n');
  const map = new Map([
    ['ω', [1.5]],
    ['100', [2.25]],
  ]);
  expect(writeCsv(map, { delimiter: ';', decimalMark: ',', byteOrderMark: true, guardText: false })).toBe(
    '\ufeffω;100\r\n1,5;2,25\r\n',
  );
});

test('numbers read back exactly, from any view', () => {
  const readBack = (x) => writeCsv({ x }).split('\r\n').slice(1, -1).map(Number);
  fc.assert(fc.property(fc.array(fc.double().map((x) => x + 0)), (x) => void expect(readBack(x)).toEqual(x)));
  const array = randomArray([2, 3]);
  expect(readBack(array.pick(null, 1))).toEqual([array.get(0, 1), array.get(1, 1)]);
});

test('text stays text in a spreadsheet', () => {
  for (const text of ['=1+1', '-dE/dt', '+u', '@x', ' =A1', '007', '1e5', '1/2', '2024-01-02', '5%', 'TRUE'])
    expect(writeCsv({ [text]: [text] })).toBe(`'${text}\r\n'${text}\r\n`);
  expect(writeCsv({ 'a;=1': [-1], E: [1], 'Re=100': [2] })).toBe('"a;=1",E,Re=100\r\n-1,1,2\r\n');
});

test('bad tables are refused', () => {
  expect(() => writeCsv({ t: [1, 2], u: [1] })).toThrow('columns.u must have shape [2]; got [1]');
  expect(() => writeCsv({ t: ['a', 1] })).toThrow('columns.t[1] must be a string');
  expect(() => writeCsv({ t: randomArray([2, 2]) })).toThrow(/columns.t must be/);
  expect(() => writeCsv([[1, 2]])).toThrow(/arrays by name/);
  expect(() => writeCsv({})).toThrow(/1 or more/);
  expect(() => writeCsv({ t: [1] }, { decimalMark: ',' })).toThrow(/delimiter must be/);
});
