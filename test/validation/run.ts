import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Check, Study } from './check.js';

const USAGE = 'Usage: npm run validate -- [paper ...] [--long] [--dns --reference folder] [--json]';
const folder = new URL('./papers/', import.meta.url);
const known = readdirSync(folder).sort();

function readArguments() {
  try {
    const flag = { type: 'boolean' } as const;
    const options = { long: flag, dns: flag, json: flag, reference: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new Error(`Unknown paper '${unknown}'. Known: ${known.join(', ')}`);
    if (values.dns && !(values.long && values.reference))
      throw new Error('--dns needs --long and --reference');
    return { ...values, papers: positionals.length > 0 ? [...new Set(positionals)] : known };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

function print({ case: name, source, expected, actual, tolerance, pass }: Check) {
  const figure = (value, digits) => {
    const rounded = Number(value.toPrecision(digits));
    return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
  };
  console.log(`  ${pass ? 'pass' : 'MISS'}  ${name}`);
  console.log(
    `        expected ${figure(expected, 11)}, ours ${figure(actual, 11)}, tolerance ${figure(tolerance, 2)}`,
  );
  console.log(`        source: ${source}`);
}

const { papers, long, dns, json, reference } = readArguments();
const results = [];
for (const paper of papers) {
  if (!json) console.log(paper);
  for (const file of readdirSync(new URL(`${paper}/`, folder)).sort()) {
    const studies: Study[] = (await import(new URL(`${paper}/${file}`, folder).href)).studies ?? [];
    for (const study of studies.filter((each) => (each.dns ? dns : long || !each.long))) {
      let checks: Check[];
      try {
        checks = await study.run({ reference });
      } catch (error) {
        console.error(error);
        checks = [
          {
            case: `${file} threw: ${error.message}`,
            source: 'none',
            expected: NaN,
            actual: NaN,
            tolerance: 0,
            pass: false,
          },
        ];
      }
      if (!json) checks.forEach(print);
      results.push(...checks.map((check) => ({ paper, ...check })));
    }
  }
}
const missed = results.filter((result) => !result.pass).length;
console.log(json ? JSON.stringify(results, null, 2) : `${results.length - missed} passed, ${missed} failed`);
process.exitCode = missed > 0 ? 1 : 0;
