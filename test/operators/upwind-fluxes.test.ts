import { axis, grid, sample, tanhMapping, upwindFluxes } from 'padeflow';
import { expect, test } from 'vitest';

const { exp, abs, log2 } = Math;

/** The largest truncation error at one node, for the Euler flow (e^y, e^x) reflected into a quadrant. */
function truncation(flux, h, sx, sy) {
  const spacings = [h, 0.6 * h];
  const g = grid(...spacings.map((width) => axis({ cells: 4, from: -2 * width, to: 2 * width })));
  const velocity = [sample(g, (_x, y) => sx * exp(sy * y + 0.2)), sample(g, (x) => sy * exp(sx * x))];
  const p = sample(g, (x, y) => -exp(sx * x + sy * y + 0.2));
  const errors = upwindFluxes(g, { flux })
    .apply(velocity, p)
    .map(
      ([f, gy]) => (f.get(2, 2) - f.get(1, 2)) / spacings[0] + (gy.get(2, 2) - gy.get(2, 1)) / spacings[1],
    );
  return Math.max(...errors.map(abs));
}

test.each(['upwind', 'N', 'NC', 'Z', 'ZC', 'T', 'TC'])(
  'flux %s has its order in every direction of flow',
  (flux) => {
    for (const sx of [1, -1]) {
      for (const sy of [1, -1]) {
        const order = log2(truncation(flux, 0.002, sx, sy) / truncation(flux, 0.001, sx, sy));
        expect(order).toBeCloseTo(flux.startsWith('T') ? 2 : 1, 1);
      }
    }
  },
);

test('the upwind flux is |a| Δu / 2, weighted by the cell Reynolds number', () => {
  const g = grid(axis({ cells: 4 }), axis({ cells: 4, periodic: true }));
  const velocity = [sample(g, (x) => -8 * x), sample(g, () => 0)];
  const along = (viscosity) => upwindFluxes(g, { flux: 'upwind', viscosity }).apply(velocity)[0][0];
  expect([0, 1, 2, 3].map((i) => along(0).get(i, 0))).toEqual([-1, -3, -5, -7]);
  for (const [i, flux] of [0, 0, -1, -3].entries()) expect(along(0.5).get(i, 3)).toBeCloseTo(flux, 12);
});

test.each(['upwind', 'N', 'NC', 'Z', 'ZC', 'T', 'TC'])(
  'flux %s is continuous where v changes sign',
  (flux) => {
    const g = grid(axis({ cells: 4 }), axis({ cells: 4 }));
    const [u, p] = [sample(g, (x, y) => 1 + x * y * y), sample(g, (x, y) => exp(x + 2 * y))];
    const [below, above] = [-1e-9, 1e-9].map((shift) =>
      upwindFluxes(g, { flux }).apply([u, sample(g, (_x, y) => shift + y * (y - 0.5))], p),
    );
    for (const c of [0, 1]) expect(above[c][0].get(1, 2)).toBeCloseTo(below[c][0].get(1, 2), 7);
  },
);

test('bad input is refused', () => {
  const line = axis({ cells: 4 });
  const g = grid(line, line);
  const u = sample(g, () => 1);
  expect(() => upwindFluxes(grid(line, axis({ cells: 4, mapping: tanhMapping(1) })))).toThrow(/uniform/);
  expect(() => upwindFluxes(g, { flux: 'Q' })).toThrow(/flux/);
  expect(() => upwindFluxes(g).apply([u, u])).toThrow(/pressure/);
  expect(() => upwindFluxes(g).apply([u], u)).toThrow(/velocity/);
  expect(() => upwindFluxes(g).apply([u, sample(g, () => 1, { at: 'centers' })], u)).toThrow(/velocity\[1\]/);
});
