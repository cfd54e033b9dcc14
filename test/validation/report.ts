// The table and the totals that `npm run validate` prints.
import type { Check } from './check.js';

export const fails = ({ pass, known }: Check) => !pass && !known;

function verdict(check: Check) {
  if (fails(check)) return check.recorded === undefined ? 'MISS' : 'MOVED';
  if (check.known) return 'known difference';
  return check.basis === 'pinned' ? 'pin holds' : 'pass';
}

function figure(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

export function row(check: Check) {
  const { basis, source, expected, actual, tolerance, reason, recorded } = check;
  return [
    `  ${verdict(check)}  ${check.case}`,
    /\(at (most|least)\)$/.test(check.case)
      ? `bound ${figure(expected, 11)}, ours ${figure(actual, 11)}`
      : `expected ${figure(expected, 11)}, ours ${figure(actual, 11)}, tolerance ${figure(tolerance, 2)}`,
    `${basis}: ${source}`,
    ...(reason ? [`recorded ${figure(recorded, 11)}; reason: ${reason}`] : []),
  ].join('\n        ');
}

/** Neither pins nor known differences count as passed. */
export function totals(checks: Check[]) {
  const count = (test) => checks.filter(test).length;
  const [exact, published, peer, pinned] = ['exact', 'published', 'peer', 'pinned'].map((basis) =>
    count((check) => check.pass && check.basis === basis),
  );
  return [
    `Passed: ${exact} exact, ${published} published, ${peer} peer`,
    `Known differences from published figures: ${count(({ known }) => known)}`,
    `Regression pins that hold, and prove nothing: ${pinned}`,
    `${exact + published + peer} passed, ${count(fails)} failed`,
  ].join('\n');
}
