// Expected values are exact for the fields that are given.

import { runningMean, strouhalNumber } from 'padeflow';
import { expect, test } from 'vitest';

const { PI, sin } = Math;

test('the Strouhal number of a rippled signal at uneven times', () => {
  const times = Array.from({ length: 2000 }, (_, i) => 0.02 * i + 0.005 * sin(i));
  const values = times.map((t) => 3 + sin(2 * PI * 0.2 * t) + 0.2 * sin(2 * PI * 2 * t));
  expect(strouhalNumber({ times, values, length: 3, speed: 2 })).toBeCloseTo(0.3, 4);
  expect(() => strouhalNumber({ times: [0, 1, 2], values: [0, 1, 0] })).toThrow('one whole period');
});

test('the Strouhal number of a signal with weak cycles or two frequencies is refused', () => {
  const times = Array.from({ length: 2000 }, (_, i) => 0.02 * i);
  const wave = (f, t) => sin(2 * PI * f * t);
  const of = (signal) => () => strouhalNumber({ times, values: times.map(signal) });
  expect(of((t) => (1.1 + wave(0.05, t)) * wave(0.3, t))).toThrow('must be periodic');
  expect(of((t) => wave(0.18, t) + wave(0.3, t))).toThrow('must be periodic');
  expect(of((t) => Math.exp(t / 10) * wave(0.3, t))()).toBeCloseTo(0.3, 1.7);
});

test('a running mean weighs its samples, and keeps the variance under a large mean', () => {
  const statistics = runningMean();
  expect(() => statistics.mean()).toThrow('must have a sample');
  statistics.add([1e9, 0], 3);
  statistics.add([1e9 + 4, 8]);
  expect(() => statistics.add([1, 2, 3])).toThrow('shape');
  expect([...statistics.mean().data, ...statistics.variance().data]).toEqual([1e9 + 1, 2, 3, 12]);
});
