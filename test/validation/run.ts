import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Study } from './check.js';
import { fails, row, totals } from './report.js';

const USAGE =
  'Usage: npm run validate -- [paper[/topic[/study]] ...] [--long] [--dns --reference folder] [--json]';
const folder = new URL('./papers/', import.meta.url);
const known = readdirSync(folder).sort();

class UsageError extends Error {}

/** The studies that 'paper', 'paper/topic' or 'paper/topic/2' names. They count from 1. */
async function studiesOf(name, { long, dns }) {
  const [paper, topic, number, ...rest] = name.split('/');
  if (!known.includes(paper)) throw new UsageError(`Unknown paper '${paper}'. Known: ${known.join(', ')}`);
  const topics = readdirSync(new URL(`${paper}/`, folder))
    .map((file) => file.replace(/\.ts$/, ''))
    .sort();
  if (topic && !topics.includes(topic))
    throw new UsageError(`Unknown topic '${topic}' of ${paper}. Known: ${topics.join(', ')}`);
  if (rest.length > 0 || (number && !/^[1-9]\d*$/.test(number)))
    throw new UsageError(`'${name}' must end in the number of a study`);
  const found = [];
  for (const each of topic ? [topic] : topics) {
    const studies: Study[] = (await import(new URL(`${paper}/${each}.ts`, folder).href)).studies ?? [];
    for (const [index, study] of studies.entries()) {
      // A study that is named runs even if it is long.
      const wanted = number ? Number(number) === index + 1 : long || !study.long;
      if (wanted && (dns || !study.dns)) found.push({ paper, name: `${paper}/${each}/${index + 1}`, study });
    }
  }
  if (found.length === 0) throw new UsageError(`No study matches '${name}': check its number, or add --long`);
  return found;
}

async function readArguments() {
  try {
    const flag = { type: 'boolean' } as const;
    const options = { long: flag, dns: flag, json: flag, help: flag, reference: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    if (values.dns && !(values.long && values.reference))
      throw new UsageError('--dns needs --long and --reference');
    const studies = [];
    for (const name of positionals.length > 0 ? new Set(positionals) : known)
      studies.push(...(await studiesOf(name, values)));
    return { ...values, studies };
  } catch (error) {
    if (!(error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS'))) throw error;
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

async function checksOf(study: Study, name) {
  try {
    return await study.run({ reference });
  } catch (error) {
    console.error(error);
    const figures = { expected: NaN, actual: NaN, tolerance: 0, pass: false, known: false };
    return [{ case: `${name} threw: ${error.message}`, basis: 'pinned', source: 'none', ...figures }];
  }
}

const { studies, json, reference } = await readArguments();
const results = [];
for (const { paper, name, study } of studies) {
  const start = process.cpuUsage();
  const checks = await checksOf(study, name);
  const { user, system } = process.cpuUsage(start);
  if (!json) {
    console.log(`${name} (${((user + system) / 1e6).toFixed(1)} s)`);
    for (const check of checks) console.log(row(check));
  }
  results.push(...checks.map((check) => ({ paper, study: name, ...check })));
}
console.log(json ? JSON.stringify(results, null, 2) : totals(results));
process.exitCode = results.some(fails) ? 1 : 0;
