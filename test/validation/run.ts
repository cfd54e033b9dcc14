import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Study } from './check.js';
import { fails, row, totals } from './report.js';

const USAGE =
  'Usage: npm run validate -- [paper[/topic[/study]] ...] [--long] [--dns --reference folder] [--json]';
const folder = new URL('./papers/', import.meta.url);
const known = readdirSync(folder).sort();

/** The topics that 'paper', 'paper/topic' or 'paper/topic/2' names. Studies count from 1. */
function topicsOf(name) {
  const [paper, topic, study, ...rest] = name.split('/');
  if (!known.includes(paper)) throw new Error(`Unknown paper '${paper}'. Known: ${known.join(', ')}`);
  const topics = readdirSync(new URL(`${paper}/`, folder))
    .map((file) => file.replace(/\.ts$/, ''))
    .sort();
  if (topic && !topics.includes(topic))
    throw new Error(`Unknown topic '${topic}' of ${paper}. Known: ${topics.join(', ')}`);
  if (rest.length > 0 || (study && !/^[1-9]\d*$/.test(study)))
    throw new Error(`'${name}' must end in the number of a study`);
  return (topic ? [topic] : topics).map((each) => ({ paper, topic: each, only: Number(study) }));
}

function readArguments() {
  try {
    const flag = { type: 'boolean' } as const;
    const options = { long: flag, dns: flag, json: flag, reference: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const topics = (positionals.length > 0 ? [...new Set(positionals)] : known).flatMap(topicsOf);
    if (values.dns && !(values.long && values.reference))
      throw new Error('--dns needs --long and --reference');
    return { ...values, topics };
  } catch (error) {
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

const { topics, long, dns, json, reference } = readArguments();
const results = [];
for (const { paper, topic, only } of topics) {
  const studies: Study[] = (await import(new URL(`${paper}/${topic}.ts`, folder).href)).studies ?? [];
  for (const [index, study] of studies.entries()) {
    // A study that is named runs even if it is long.
    if ((only && only !== index + 1) || (study.dns && !dns) || (study.long && !long && !only)) continue;
    const [name, start] = [`${paper}/${topic}/${index + 1}`, process.cpuUsage()];
    const checks = await checksOf(study, name);
    const { user, system } = process.cpuUsage(start);
    if (!json) {
      console.log(`${name} (${((user + system) / 1e6).toFixed(1)} s)`);
      for (const check of checks) console.log(row(check));
    }
    results.push(...checks.map((check) => ({ paper, study: name, ...check })));
  }
}
if (results.length === 0) {
  console.error(`No study matches: check its number, or add --long.\n${USAGE}`);
  process.exit(2);
}
console.log(json ? JSON.stringify(results, null, 2) : totals(results));
process.exitCode = results.some(fails) ? 1 : 0;
