import fc from 'fast-check';
import { axis, cotangentMapping, field, grid, sample } from 'padeflow';
import { contourPlot, convergencePlot, fieldPixels, fieldPlot, linePlot } from 'padeflow/io';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { randomLine } from '../support/numbers.js';
import { DOMAINS, linear, sampleOn } from './domains.js';

const { sin, cos, PI, abs, hypot } = Math;
const square = (cells) => grid(axis({ cells, from: -1 }), axis({ cells, from: -1 }));
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
const pictureOf = (svg) => PNG.sync.read(Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64'));

/** The points of each line of one stroke width. */
function linesOf(svg, width) {
  const paths = [...svg.matchAll(new RegExp(`<path d="([^"]*)"[^>]*stroke-width="${width}"`, 'g'))];
  return paths
    .flatMap(([, d]) => d.split('M').slice(1))
    .map((line) => {
      const numbers = line.match(/-?[\d.]+/g).map(Number);
      const points = [numbers.slice(0, 2)];
      for (let k = 2; k < numbers.length; k += 2)
        points.push(points.at(-1).map((value, d) => value + numbers[k + d]));
      return points;
    });
}

/** The largest error of a grey picture of the unit square. Where `exact` is undefined it must be transparent. */
function pixelError(domain, values, exact, options = {}) {
  const { data } = fieldPixels(domain, values, {
    width: 24,
    height: 16,
    colormap: 'gray',
    range: [0, 8],
    ...options,
  });
  const errors = Array.from({ length: 24 * 16 }, (_, n) => {
    const expected = exact(((n % 24) + 0.5) / 24, 1 - (Math.floor(n / 24) + 0.5) / 16);
    if (data[4 * n + 3] !== (expected === undefined ? 0 : 255)) return Infinity;
    return expected === undefined ? 0 : abs((8 * data[4 * n]) / 255 - expected);
  });
  return Math.max(...errors);
}
const SHADE = 8 / 254;

test.each(Object.keys(DOMAINS))('a linear field on %s has the right colour in every pixel', (name) => {
  const { domain, solid, corner } = DOMAINS[name];
  const planes = [
    [{ z: 0 }, (a, b) => linear(a, b, 0)],
    [{ z: 1 }, (a, b) => linear(a, b, 1)],
    [{ y: 0.4 }, (a, b) => linear(a, 0.4, b)],
    [{ x: 1 / 3 }, (a, b) => linear(1 / 3, a, b)],
  ];
  const whole = (x, y) => (corner && x < 0.5 && y < 0.5 ? undefined : linear(x, y, 0));
  for (const [slice, exact] of solid ? planes : [[undefined, whole]]) {
    expect(pixelError(domain, sampleOn(domain, linear), exact, { slice })).toBeLessThan(SHADE);
    // Averages of cells are of first order at a boundary: half a cell times the slope.
    const bound = ['tensor', 'blocks'].includes(domain.kind) ? SHADE : solid ? 1.4 : 0.45;
    expect(
      pixelError(domain, sampleOn(domain, linear, 'centers'), exact, { slice, at: 'centers' }),
    ).toBeLessThan(bound);
  }
});

test('periodic, staggered and unbounded axes, views and windows', () => {
  const ring = grid(axis({ cells: 40, periodic: true }), axis({ cells: 3 }));
  const wave = (x, y) => 3 + 2 * sin(2 * PI * x) + y;
  // Linear interpolation adds h² max|f''| / 8.
  const bound = SHADE + (2 * ((2 * PI) / 40) ** 2) / 8;
  for (const at of ['nodes', 'centers', ['nodes', 'centers'], ['centers', 'nodes']]) {
    expect(pixelError(ring, sample(ring, wave, { at }), wave)).toBeLessThan(bound);
    const turned = sample(grid(...ring.axes.toReversed()), (y, x) => wave(x, y), {
      at: Array.isArray(at) ? at.toReversed() : at,
    });
    expect(pixelError(ring, turned.transpose(1, 0), wave, { at })).toBeLessThan(bound);
  }
  const open = grid(axis({ cells: 2 }), axis({ cells: 64, mapping: cotangentMapping(1) }));
  const layer = (x, y) => 3 + x + Math.tanh(y);
  expect(pixelError(open, sample(open, layer), layer, { yRange: [0, 1] })).toBeLessThan(SHADE);
  expect(fieldPlot(open, sample(open, layer))).not.toMatch(/NaN"|Infinity/);
});

test('cells that touch a value that is not finite are left out', () => {
  const domain = grid(axis({ cells: 2 }), axis({ cells: 2 }));
  const values = sample(domain, linear);
  values.set(0, 0, NaN);
  expect(
    pixelError(domain, values, (x, y) => (x < 0.5 && y < 0.5 ? undefined : linear(x, y, 0))),
  ).toBeLessThan(SHADE);
  expect(contourPlot(domain, values).replace(/base64[^"]*/, '')).not.toContain('NaN');
});

test('signed fields get a symmetric range, and constants some room', () => {
  const domain = square(4);
  const signed = fieldPixels(
    domain,
    sample(domain, (x) => (x < 0 ? x / 2 : x)),
    { width: 5 },
  );
  expect([signed.height, ...signed.data.subarray(8, 12)]).toEqual([5, 0xf7, 0xf7, 0xf5, 255]);
  for (const level of [0, 3, -1e-20])
    expect(
      fieldPlot(
        domain,
        sample(domain, () => level),
        { width: 40, contours: {} },
      ).replace(/base64[^"]*/g, ''),
    ).not.toContain('NaN');
});

test('pngjs decodes the picture in an SVG to the same pixels', () => {
  const domain = square(40);
  const noise = field(domain);
  noise.data.set(randomLine(noise.size));
  const { domain: blocks } = DOMAINS.blocks;
  for (const [region, values, size] of [
    [domain, noise, { width: 90, height: 70 }],
    [domain, field(domain), { width: 700, height: 3 }],
    [domain, sample(domain, (x, y) => Math.sign(x - y)), { width: 300, height: 300 }],
    [domain, noise, { width: 1, height: 1 }],
    [blocks, sampleOn(blocks, linear), { width: 64 }],
  ]) {
    const { data } = fieldPixels(region, values, size);
    expect(pictureOf(fieldPlot(region, values, size)).data.equals(Buffer.from(data))).toBe(true);
  }
});

test('the SVG of a large field or a long history is small', () => {
  const domain = square(300);
  expect(
    fieldPlot(
      domain,
      sample(domain, (x, y) => sin(5 * x) * cos(4 * y)),
      { contours: {} },
    ).length,
  ).toBeLessThan(120_000);
  const x = new Float64Array(50_000).map((_, i) => i / 2000);
  expect(linePlot([{ x, y: x.map(sin) }]).length).toBeLessThan(8000);
});

test('contours of r² are closed circles, and a saddle keeps its branches apart', () => {
  const domain = square(40);
  const bowl = sample(domain, (x, y) => x * x + y * y);
  const levels = [0.25, 0.64];
  const overlay = fieldPlot(domain, field(domain), { width: 200, contours: { values: bowl, levels } });
  for (const lines of [
    linesOf(contourPlot(domain, bowl, { width: 200, levels }), '1.4'),
    linesOf(overlay, '0.8'),
  ]) {
    expect(lines).toHaveLength(2);
    for (const [k, line] of lines.entries()) {
      expect(hypot(line[0][0] - line.at(-1)[0], line[0][1] - line.at(-1)[1])).toBeLessThan(1e-9);
      for (const [x, y] of line) expect(abs(hypot(x - 100, y - 100) - [50, 80][k])).toBeLessThan(0.2);
    }
  }
  for (const level of [0.25, -0.25]) {
    const lines = linesOf(
      contourPlot(
        square(1),
        sample(square(1), (x, y) => x * y),
        { width: 200, levels: [level] },
      ),
      '1.4',
    );
    expect(lines.map(([a, b]) => a.every((value, d) => value > 100 === b[d] > 100))).toEqual([true, true]);
  }
});

test('outlines follow the boundary, and showGrid every side of a cell', () => {
  const lengthOf = (lines) =>
    lines.reduce(
      (sum, line) =>
        sum + line.slice(1).reduce((own, [x, y], k) => own + hypot(x - line[k][0], y - line[k][1]), 0),
      0,
    );
  for (const name of ['blocks', 'blocked', 'mesh']) {
    const { domain } = DOMAINS[name];
    expect(lengthOf(linesOf(fieldPlot(domain, sampleOn(domain, linear), { width: 100 }), '1.3'))).toBeCloseTo(
      400,
    );
  }
  expect(
    lengthOf(linesOf(fieldPlot(square(4), field(square(4)), { width: 100, showGrid: true }), '0.4')),
  ).toBeCloseTo(1000);
});

test('curves lie where their axes say, with gaps', () => {
  const size = { width: 100, height: 100 };
  const straight = linePlot([{ x: [0, 1, 2, 3, 4], y: [0, 1, NaN, 4, 2] }], { ...size, yRange: [0, 4] });
  expect(linesOf(straight, '2')).toEqual([
    [
      [0, 100],
      [25, 75],
    ],
    [
      [75, 0],
      [100, 50],
    ],
  ]);
  const logs = linePlot([{ x: [0, 1, 10, 100], y: [1, 1e-4, 0.1, 1] }], {
    ...size,
    xScale: 'log',
    yScale: 'log',
    yRange: [1e-4, 1],
  });
  expect(linesOf(logs, '2')).toEqual([
    [
      [0, 100],
      [50, 25],
      [100, 0],
    ],
  ]);
  expect(textsOf(logs)).toEqual(expect.arrayContaining(['10²', '10⁻⁴']));
});

test('the guide of a convergence chart is parallel to errors of its order', () => {
  const sizes = [16, 32, 64];
  const svg = convergencePlot([{ sizes, errors: sizes.map((n) => n ** -4), order: 4, label: 'compact' }]);
  const slope = ([[a, b], [c, d]]) => (d - b) / (c - a);
  expect(slope(linesOf(svg, '1.4')[0])).toBeCloseTo(slope(linesOf(svg, '2')[0]), 2);
  expect(textsOf(svg)).toEqual(
    expect.arrayContaining(['16', '32', '64', 'cells', 'error', 'compact', 'order 4']),
  );
});

test('data of any size and offset get two or more distinct labels on an axis', () => {
  const powers = fc.integer({ min: -250, max: 250 });
  fc.assert(
    fc.property(
      powers,
      fc.double({ min: -17, max: 30, noNaN: true }),
      fc.constantFrom('linear', 'log'),
      (power, spread, yScale) => {
        const svg = linePlot([{ x: [0, 1], y: [10 ** power, 10 ** power * (1 + 10 ** spread)] }], { yScale });
        const labels = [...svg.matchAll(/text-anchor="end">([^<]*)/g)].map(([, text]) => text);
        expect(svg).not.toMatch(/NaN|Infinity|undefined/);
        expect(new Set(labels).size).toBe(labels.length);
        expect(labels.length).toBeGreaterThan(1);
      },
    ),
    { numRuns: 300 },
  );
});

test('labels stay text', () => {
  const [text, escaped] = ['<b>"u" & ω', '&lt;b&gt;&quot;u&quot; &amp; ω'];
  const labels = { title: text, xLabel: text, yLabel: text, width: 20 };
  for (const svg of [
    fieldPlot(square(2), field(square(2)), { ...labels, label: text }),
    linePlot([{ x: [0], y: [0], label: text }], labels),
  ]) {
    expect(textsOf(svg).filter((own) => own === escaped)).toHaveLength(4);
    expect(svg).not.toContain('<b>');
  }
});

test('bad plots are refused', () => {
  const [plane, box] = [square(2), DOMAINS.box.domain];
  const f = field(plane);
  for (const [options, message] of [
    [{ colour: 'red' }, /no key 'colour'/],
    [{ colormap: 'jet' }, /colormap must be one of/],
    [{ colormap: ['#000000', 'red'] }, /colormap\[1\]/],
    [{ range: [1, 1] }, /range must be two finite numbers/],
    [{ width: 1e6 }, /width must be an integer from 1 to 4096/],
    [{ slice: { z: 0 } }, /left out in two/],
    [{ at: 'centers' }, /must be at the centers/],
    [{ contours: { levels: 1e9 } }, /contours.levels/],
    [{ contours: { values: field(square(5)) } }, /contours.values must have shape/],
    [{ title: 5 }, /title must be a string/],
  ])
    expect(() => fieldPlot(plane, f, { height: 20, ...options })).toThrow(message);
  expect(() => fieldPlot(box, field(box))).toThrow(/slice must be one plane/);
  expect(() => fieldPlot(box, field(box), { slice: { y: 2 } })).toThrow('slice.y must be from 0 to 1; got 2');
  expect(() => fieldPlot(grid(axis({ cells: 2 })), [1, 2, 3])).toThrow(/linePlot/);
  expect(() => linePlot([])).toThrow(/1 or more/);
  expect(() => linePlot([{ x: [1], y: [1, 2] }])).toThrow(/series\[0\].y must have shape/);
  expect(() => linePlot([{ x: [1], y: [-1] }], { yScale: 'log' })).toThrow(/can be drawn/);
  expect(() => linePlot([{ x: [1], y: [1], color: '"/>' }])).toThrow(/color must be/);
  expect(() => convergencePlot([{ sizes: [8, 16], errors: [1, -1] }])).toThrow(/errors\[1\]/);
});
