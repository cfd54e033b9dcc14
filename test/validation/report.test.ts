import { expect, test } from 'vitest';
import { atLeast, atMost, exact, knownDifference, peer, pinned, published, within } from './check.js';
import { fails, row, totals } from './report.js';

const paper = published('a paper');
const missed = (actual) =>
  knownDifference(within('drag', paper, 2, actual, 0.01), { ours: 1.5, reason: 'unexplained' });

test('a check needs a basis', () => {
  expect(() => within('drag', 'a paper', 1, 1, 0)).toThrow('needs a source');
});

test('NaN meets no bound', () => {
  expect([within, atMost, atLeast].map((check) => check('drag', paper, 1, NaN, 1).pass)).toEqual([
    false,
    false,
    false,
  ]);
});

test('a known difference keeps the published value, never passes, and does not fail the run', () => {
  expect(missed(1.501)).toMatchObject({ basis: 'published', expected: 2, pass: false, known: true });
  expect(fails(missed(1.501))).toBe(false);
  expect(row(missed(1.501))).toMatch(/known difference.*published: a paper.*unexplained/s);
});

test.each([1.45, 1.55, 2, NaN])('it fails when our value moves to %d', (actual) => {
  expect(fails(missed(actual))).toBe(true);
  expect(row(missed(actual))).toContain('MOVED');
});

test('only a published figure can be one, and only with a reason', () => {
  expect(() =>
    knownDifference(within('drag', exact('Stokes'), 2, 1, 0), { ours: 1, reason: 'unexplained' }),
  ).toThrow();
  expect(() => knownDifference(within('drag', paper, 2, 1, 0), { ours: 1 })).toThrow();
});

test('neither pins nor known differences count as passed, but a broken pin fails', () => {
  const met = [exact('Stokes'), paper, paper, peer('SciPy', '1.10'), pinned('our output')].map((from) =>
    within('drag', from, 1, 1, 0),
  );
  const checks = [...met, missed(1.5), within('lift', pinned('our output'), 1, 2, 0)];
  expect(totals(checks)).toMatch(/1 exact, 2 published, 1 peer\n.*: 1\n.*: 1\n4 passed, 1 failed$/);
});
