// Error against time taken, for every method on the same exact flows. This is `npm run compare`.
import { parseArgs } from 'node:util';
import type { MethodInfo } from 'padeflow';
import { linePlot, writeCsv } from 'padeflow/io';
import { type Contest, contests } from './lib/compare-problems.js';
import {
  type Budget,
  measureSeries,
  observedOrder,
  type Series,
  secondsToReach,
} from './lib/compare-runs.js';
import { domainKindOf } from './lib/methods.js';
import { writeOutput } from './lib/output.js';

const FULL: Budget = { sizes: [12, 16, 24, 32, 48, 64, 96, 128, 192, 256], cap: 2, repeatFor: 0.15 };
const QUICK: Budget = { sizes: [16, 24], cap: FULL.cap, repeatFor: 0 };
const TARGETS = [1e-2, 1e-3, 1e-4, 1e-6];

const USAGE = `Usage: npm run compare -- [--quick] [--cap SECONDS] [--only NAME,NAME]

Runs every method that applies, with its default options and on one thread, on a steady and an unsteady exact flow.
Prints tables, and writes charts of error against time, and every run as CSV, into output/.

  --quick        two small sizes, once each: it shows that all runs, and its times mean little
  --cap SECONDS  the longest run, from 0.01 to 3600 (default ${FULL.cap})
  --only NAMES   some methods, such as halfStaggered,compactVolumes
  --help         show this text`;

interface Result extends Series {
  readonly method: MethodInfo;
}

function readFlags(all: readonly Contest[]): { budget: Budget; names: readonly string[] } | undefined {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }] as const;
  const { values } = parseArgs({ options: { quick: flag, help: flag, cap: text, only: text } });
  if (values.help) return undefined;
  const cap = Number(values.cap ?? FULL.cap);
  if (!(cap >= 0.01 && cap <= 3600)) throw new Error(`--cap must be from 0.01 to 3600; got '${values.cap}'`);
  const known = [...new Set(all.flatMap(({ entries }) => entries.map(({ method }) => method.name)))];
  const names = values.only?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`--only must name some of ${known.join(', ')}; got '${unknown}'`);
  return { budget: { ...(values.quick ? QUICK : FULL), cap }, names };
}

const milliseconds = (seconds?: number): string | undefined =>
  seconds === undefined ? undefined : String(Number((1000 * seconds).toPrecision(2)));

function table(results: readonly Result[]): string {
  const targets = TARGETS.map((target) => `ms to ${target.toExponential()}`);
  const rows = [
    ['method', 'domain', 'cells', 'error', 'ms', 'order', ...targets],
    ...results.map(({ method, runs }) => {
      const last = runs.at(-1);
      const finest = [last?.cells.toString(), last?.error.toExponential(1), milliseconds(last?.seconds)];
      const reached = TARGETS.map((target) => milliseconds(secondsToReach(runs, target)));
      const figures = [...finest, observedOrder(runs)?.toFixed(1), ...reached];
      return [method.name, domainKindOf(method), ...figures.map((figure) => figure ?? '-')];
    }),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < 2 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

function writeFiles({ name, title }: Contest, results: readonly Result[]): string[] {
  const chart = linePlot(
    results.map(({ method, runs }) => ({
      x: runs.map(({ seconds }) => seconds),
      y: runs.map(({ error }) => error),
      label: method.name,
      style: 'lineAndMarkers',
    })),
    {
      title,
      xLabel: 'seconds',
      yLabel: 'rms error of the velocity',
      xScale: 'log',
      yScale: 'log',
      height: 440,
    },
  );
  const rows = results.flatMap(({ method, runs }) => runs.map((run) => ({ ...run, method: method.name })));
  const csv = writeCsv({
    method: rows.map(({ method }) => method),
    cells: rows.map(({ cells }) => cells),
    seconds: rows.map(({ seconds }) => seconds),
    error: rows.map(({ error }) => error),
  });
  return [writeOutput(`compare-${name}.svg`, chart), writeOutput(`compare-${name}.csv`, csv)];
}

async function compare(contest: Contest, budget: Budget, names: readonly string[]): Promise<void> {
  const results: Result[] = [];
  for (const entry of contest.entries.filter(({ method }) => names.includes(method.name))) {
    if (process.stderr.isTTY) process.stderr.write(`${contest.name}: ${entry.method.name}\x1b[K\r`);
    results.push({ method: entry.method, ...(await measureSeries(contest, entry, budget)) });
  }
  if (process.stderr.isTTY) process.stderr.write('\x1b[K');
  if (results.length === 0) return;
  const finestError = ({ runs }: Result): number => runs.at(-1)?.error ?? Number.MAX_VALUE;
  results.sort((a, b) => finestError(a) - finestError(b));
  console.log(`\n${contest.title}\n\n${table(results)}\n`);
  for (const { method, failures } of results)
    for (const failure of failures) console.log(`${method.name} failed at ${failure}`);
  const finished = results.filter(({ runs }) => runs.length > 0);
  if (finished.length > 0) console.log(`Wrote ${writeFiles(contest, finished).join(' and ')}`);
}

const all = contests();
let flags: ReturnType<typeof readFlags>;
try {
  flags = readFlags(all);
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
if (flags) {
  console.log(
    `Each row has a method's finest run within ${flags.budget.cap} s, then its times to reach an error.`,
  );
  for (const contest of all) await compare(contest, flags.budget, flags.names);
} else console.log(USAGE);
