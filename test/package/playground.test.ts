import { mkdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseOffsets } from '../../examples/playground/offsets.js';
import { buildSite, type Site, serveSite } from '../../examples/playground/site.js';
import { withPage } from './browser.js';

let site: Site;
beforeAll(async () => {
  site = await buildSite();
  mkdirSync('output/screenshots', { recursive: true });
}, 120_000);

function onPlayground(isolated, action) {
  return withPage(site, { isolated }, async (page) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.setDefaultTimeout(90_000);
    await action(page);
    expect(errors).toEqual([]);
  });
}

const screenshot = (page, name) =>
  page.screenshot({ path: `output/screenshots/${name}.png`, fullPage: true });
const figure = async (page, id) => Number(await page.textContent(`#${id}`));
const rows = (page, id) =>
  page.$$eval(`#${id} tr`, (found) => found.map((row) => [...row.cells].map((cell) => cell.textContent)));
const methods = (page) => page.locator('#method option').allTextContents();
const inState = (page, state) => page.waitForSelector(`#stage[data-state=${state}]`);

async function pause(page) {
  await page.click('#pause');
  await inState(page, 'paused');
}

/** Resumes a paused flow, and pauses it again once a figure has reached a value. */
async function runUntil(page, id, least) {
  await page.click('#pause');
  const reached = ([id, least]) =>
    Number(document.getElementById(id).textContent) >= least ||
    document.getElementById('flow-error').textContent;
  await page.waitForFunction(reached, [id, least], { polling: 100 });
  expect(await page.textContent('#flow-error')).toBe('');
  await pause(page);
}

async function choose(page, name, choices) {
  await page.check(`[name=case][value=${name}]`);
  for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, `${value}`);
  await inState(page, 'paused');
}

/** Red less blue, which has the sign of the field, at a point given in parts of the picture from its top left. */
const warmth = (page, across, down) =>
  page.$eval(
    '#picture',
    (canvas, [x, y]) => {
      const { data } = canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1);
      return data[0] - data[2];
    },
    [across, down],
  );

/** The double shear layer on enough cells for a pool to share the work. */
async function checkShearLayer(page) {
  await choose(page, 'shear', { cells: 192, reynolds: 500 });
  // The mean of (tanh² 30s + 0.05² sin² 2πx) / 2, for s from -1/4 to 1/4.
  const energy = (1 - Math.tanh(7.5) / 7.5 + 0.05 ** 2 / 2) / 2;
  expect(await figure(page, 'monitor')).toBeCloseTo(energy, 3);
  expect(await warmth(page, 0.25, 0.25)).toBeGreaterThan(30);
  expect(await warmth(page, 0.25, 0.75)).toBeLessThan(-30);
  await runUntil(page, 'steps', 20);
  // Energy falls at ν times the mean square vorticity, which starts at 80 and decays.
  const loss = energy - (await figure(page, 'monitor'));
  const bound = (80 / 500) * (await figure(page, 'time'));
  expect(loss).toBeGreaterThan(0.3 * bound);
  expect(loss).toBeLessThan(bound + 1e-3);
  expect(await figure(page, 'divergence')).toBeLessThan(1e-9);
}

test('an isolated page runs the flows with a pool', () =>
  onPlayground(true, async (page) => {
    await pause(page);
    expect(await methods(page)).toEqual(expect.arrayContaining(['halfStaggered', 'collocatedSmac']));
    expect(await methods(page)).not.toContain('staggeredCompact');
    await runUntil(page, 'time', 2);
    await screenshot(page, 'cylinder');
    await checkShearLayer(page);
    const cores = await page.evaluate('navigator.hardwareConcurrency');
    expect(await page.textContent('#threads')).toBe(`Thread pool of ${Math.min(cores, 4)}`);
    expect(await methods(page)).toContain('fourierGalerkin');
    await screenshot(page, 'shear-layer');
  }));

test('any other page runs them on one thread, and explores schemes', () =>
  onPlayground(false, async (page) => {
    await pause(page);
    await checkShearLayer(page);
    expect(await page.textContent('#threads')).toContain('One thread');

    await choose(page, 'cavity', { method: 'staggeredCorrection', cells: 32, reynolds: 100 });
    expect(await methods(page)).not.toContain('fourierGalerkin');
    await page.check('[name=field][value=u]');
    await runUntil(page, 'time', 2);
    // The fluid follows the lid, and returns below it.
    expect(await warmth(page, 0.5, 0.05)).toBeGreaterThan(30);
    expect(await warmth(page, 0.5, 0.45)).toBeLessThan(-30);
    await screenshot(page, 'cavity');

    await page.click('#schemes-link');
    await checkExplorer(page);
  }));

async function checkExplorer(page) {
  const settled = () => page.waitForSelector('#report[aria-busy=false]');
  const limit = async (stepper) => Object.fromEntries(await rows(page, 'limits'))[stepper];
  async function type(left, right) {
    await page.fill('#left', left);
    await page.fill('#right', right);
    await settled();
    return page.textContent('#scheme-error');
  }

  // The classical Padé scheme has k'h = 3 sin kh / (2 + cos kh), at most √3; rk3 reaches √3 and rk4 √8.
  expect(await type('-1, 0, 1', '-1..1')).toBe('');
  expect(await rows(page, 'weights')).toEqual([
    ['-1', '1/4', '-3/4'],
    ['0', '1', '0'],
    ['1', '1/4', '3/4'],
  ]);
  expect(await figure(page, 'order')).toBe(4);
  expect([await limit('rk3'), await limit('rk4'), await limit('forwardEuler')]).toEqual([
    '1.00',
    '1.63',
    'unstable',
  ]);

  await type('0', '-1, 0');
  expect(await limit('forwardEuler')).toBe('1.00');
  await type('0', '0, 1');
  expect(await limit('rk4')).toBe('unstable');
  await type('0', '-1/2, 1/2');
  expect(await limit('rk4')).toBe('1.41');
  await type('0, 1', '0, 1');
  expect(await page.textContent('#stability-note')).toContain('left side is 0');
  await page.selectOption('#degree', '2');
  await type('0', '-1..1');
  expect(await limit('forwardEuler')).toBe('0.500');

  await page.getByRole('button', { name: 'Upwind 3' }).click();
  await settled();
  expect(await page.textContent('#wavenumber')).toContain('imaginary part');
  await screenshot(page, 'schemes');

  expect(await type('1, 2', '-1..1')).toContain('holds offset 0');
  expect(await type('0', '<b>1</b>')).toContain('“<b>1</b>”');
  expect(await page.locator('#scheme-error *').count()).toBe(0);
  await screenshot(page, 'bad-stencil');
}

describe('typed offsets', () => {
  test.each([
    ['[−1, 0 +1]', [-1, 0, 1]],
    ['-3/2 .. 1.5', [-1.5, -0.5, 0.5, 1.5]],
    ['-4, -1..1', [-4, -1, 0, 1]],
  ])('%s is read', (text, offsets) => expect(parseOffsets('right', text)).toEqual(offsets));

  test.each([
    [' ', 'at least one'],
    ['1/3', 'takes numbers'],
    ['1..2..3', 'takes numbers'],
    ['2..', 'takes numbers'],
    ['2..-2', 'must rise'],
    ['0..1.5', 'must rise'],
    ['0..99999999999', 'up to 32 offsets'],
  ])('%s is refused', (text, message) => expect(() => parseOffsets('right', text)).toThrow(message));

  test('a long text is refused', () =>
    expect(() => parseOffsets('right', '0,'.repeat(101))).toThrow('up to 200 characters'));
});

test.each([true, false])(
  'the server gives its own files on the loopback address, isolated: %s',
  async (isolated) => {
    const server = await serveSite(site, { port: 0, isolated });
    try {
      const { address, port } = server.address();
      expect(address).toBe('127.0.0.1');
      const get = (path) => fetch(`http://${address}:${port}${path}`);
      const index = await get('/?from=test');
      expect(await index.text()).toBe(site['/index.html']);
      expect(index.headers.get('Cross-Origin-Embedder-Policy')).toBe(isolated ? 'require-corp' : null);
      expect((await get('/main.js')).headers.get('Content-Type')).toContain('text/javascript');
      expect((await get('/package.json')).status).toBe(404);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  },
);
