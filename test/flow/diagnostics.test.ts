// Expected values are exact for the fields that are given.
import {
  axis,
  energySpectrum,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  lineSample,
  navierStokes,
  noSlip,
  probe,
  qCriterion,
  reattachmentPoints,
  runningMean,
  sample,
  staggeredCorrection,
  streamFunction,
  strouhalNumber,
  tanhMapping,
  velocityProbe,
  vorticity,
  wallShear,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference, randomArray } from '../support/numbers.js';
import { taylorGreenVortex } from '../support/taylor-green.js';

const { PI, sin, cos } = Math;
const ring = (cells) => axis({ cells, to: 2 * PI, periodic: true });
const domain = grid(ring(32), axis({ cells: 16, to: PI }));
const cells = navierStokes({
  domain,
  viscosity: 1,
  initial: (x, y) => [sin(x) * cos(y), -cos(x) * sin(y)],
  boundary: { y: freeSlip() },
});

test('vorticity, Q and the stream function', () => {
  expect(
    maxDifference(
      vorticity(cells)[0],
      sample(domain, (x, y) => 2 * sin(x) * sin(y)),
    ),
  ).toBeLessThan(1e-7);
  expect(
    maxDifference(
      qCriterion(cells),
      sample(domain, (x, y) => -(cos(2 * x) + cos(2 * y)) / 2),
    ),
  ).toBeLessThan(1e-7);
  expect(
    maxDifference(
      streamFunction(cells),
      sample(domain, (x, y) => sin(x) * sin(y)),
    ),
  ).toBeLessThan(1e-5);
  const box = navierStokes(taylorGreenVortex(12, 100, false));
  const exact = [
    (x, y, z) => -cos(x) * sin(y) * sin(z),
    (x, y, z) => -sin(x) * cos(y) * sin(z),
    (x, y, z) => 2 * sin(x) * sin(y) * cos(z),
  ];
  for (const [c, component] of vorticity(box).entries())
    expect(maxDifference(component, sample(box.domain, exact[c]))).toBeLessThan(1e-6);
  expect(() => streamFunction(box)).toThrow('plane flow');
});

test('probes and line samples, of staggered fields too', () => {
  expect(maxDifference(velocityProbe(cells)(7, 0.1), [sin(7) * cos(0.1), -cos(7) * sin(0.1)])).toBeLessThan(
    1e-5,
  );
  const { points, values } = lineSample(cells, cells.pressure, { from: [1, 0], to: [2, PI], points: 7 });
  expect(
    maxDifference(
      values,
      points[0].map((x, i) => (cos(2 * x) + cos(2 * points[1][i])) / 4),
    ),
  ).toBeLessThan(1e-3);
  expect(() => probe(cells, cells.velocity[0])(1, 4)).toThrow('from 0 to');
  expect(() => probe(cells, randomArray([3, 3]))).toThrow('values must have shape [32, 17]');
  expect(() => kineticEnergy({})).toThrow('flow must be a result of');
});

test('wall shear and its reversals', () => {
  const initial = (x, y) => [cos(x - 0.3) * sin(2 * y), sin(x - 0.3) * sin(y) ** 2];
  const flow = navierStokes({
    domain: grid(ring(32), axis({ cells: 48, to: PI, mapping: tanhMapping(1) })),
    viscosity: 0.5,
    initial,
    boundary: { y: noSlip() },
  });
  const { points, stress } = wallShear(flow, 'y.start');
  expect(
    maxDifference(
      stress[0],
      points[0].map((x) => cos(x - 0.3)),
    ),
  ).toBeLessThan(0.01);
  const { separations, reattachments } = reattachmentPoints(flow, 'y.start');
  expect(
    maxDifference([...separations, ...reattachments].flat(), [0.3 + PI / 2, 0, 0.3 + 1.5 * PI, 0]),
  ).toBeLessThan(1e-3);
  expect(() => wallShear(flow, 'y')).toThrow('one side');
  expect(() => wallShear(flow, 'floor')).toThrow('the sides are y.start, y.end');
});

test('the mean between walls is of high order', () => {
  const shear = (_, y) => [y ** 2, 0];
  const flow = navierStokes({
    domain: grid(ring(4), axis({ cells: 8 })),
    viscosity: 1,
    initial: shear,
    boundary: { y: inflow(shear) },
  });
  expect(kineticEnergy(flow)).toBeCloseTo(0.1, 13);
});

test('the spectrum sums to the energy, and finds the right shells', () => {
  const waves = navierStokes({
    domain: grid(ring(16), ring(15)),
    viscosity: 1,
    initial: (x, y) => [1 + 2 * sin(3 * y), cos(8 * x)],
  });
  const { wavenumbers, energy } = energySpectrum(waves);
  expect(
    maxDifference(
      energy,
      wavenumbers.map((k) => ({ 0: 0.5, 3: 1, 8: 0.5 })[k] ?? 0),
    ),
  ).toBeLessThan(1e-14);
  expect(energySpectrum(cells).energy[1]).toBeCloseTo(kineticEnergy(cells), 14);
  expect(() => energySpectrum(cells, { axes: ['y'] })).toThrow("one of 'x'");
});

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

test('a staggered field takes its wall shear from the wall values too', () => {
  // The fluid is at rest, so the centers alone would give no shear.
  const domain = grid(ring(8), axis({ cells: 8 }));
  const boundary = { y: [noSlip(), inflow((_x, _y, _z, t) => [t, 0])] };
  const flow = navierStokes({ domain, viscosity: 1, startTime: 2, boundary }, staggeredCorrection());
  // At least the slope from the wall to the first center.
  expect(-wallShear(flow, 'y.end').mean[0]).toBeGreaterThan(2 * 16);
  const profile = (_x, y) => [y ** 3, 0];
  const cubic = navierStokes(
    { domain, viscosity: 1, initial: profile, boundary: { y: inflow(profile) } },
    staggeredCorrection(),
  );
  expect(wallShear(cubic, 'y.end').mean[0]).toBeCloseTo(-3, 9);
});
