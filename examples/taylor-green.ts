// The Taylor-Green vortex, from a smooth start to turbulence. This is `npm start`.
import { parseArgs } from 'node:util';
import {
  axis,
  type Flow,
  field,
  freeSlip,
  type Grid,
  grid,
  halfStaggered,
  navierStokes,
  PadeflowError,
  threadPool,
  vorticity,
} from 'padeflow';
import { fieldPlot, type LineSeries, linePlot } from 'padeflow/io';
import { dissipation, dissipationPeak, type EnergyHistory, recordEnergy } from './lib/dissipation.js';
import { writeOutput } from './lib/output.js';
import { progressBar } from './lib/progress.js';

const USAGE = `Usage: npm start -- [--size N] [--reynolds RE] [--until T]

Runs the Taylor-Green vortex in the free-slip box [0, π]³ and writes two pictures into output/.

  --size N       cells along each axis, from 8 to 256 (default 64)
  --reynolds RE  Reynolds number, 1 or more (default 1600)
  --until T      end time, from 0.001 to 1000 (default 10)
  --help         show this text`;

/** The 512³ spectral run of the International Workshop on High-Order CFD Methods, case C3.5. */
const PUBLISHED = { reynolds: 1600, rate: 0.01286, time: 8.97 };

interface Settings {
  readonly size: number;
  readonly reynolds: number;
  readonly until: number;
}

function flagValue(
  name: string,
  text: string,
  least: number,
  greatest: number,
  whole: boolean = false,
): number {
  const value = Number(text);
  if (value >= least && value <= greatest && (whole ? Number.isInteger(value) : Number.isFinite(value)))
    return value;
  const range = greatest === Infinity ? `, ${least} or more` : ` from ${least} to ${greatest}`;
  throw new Error(`--${name} must be ${whole ? 'an integer' : 'a number'}${range}; got '${text}'`);
}

function readFlags(): Settings {
  try {
    const { values } = parseArgs({
      options: {
        size: { type: 'string', default: '64' },
        reynolds: { type: 'string', default: '1600' },
        until: { type: 'string', default: '10' },
        help: { type: 'boolean', short: 'h' },
      },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    return {
      size: flagValue('size', values.size, 8, 256, true),
      reynolds: flagValue('reynolds', values.reynolds, 1, Infinity),
      until: flagValue('until', values.until, 0.001, 1000),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

/** Equal steps that end at `until`: 0.02 at 64³, in proportion to the cell size, and less if diffusion needs it. */
function countSteps({ size, reynolds, until }: Settings): number {
  // RK3 is stable down to -2.51, and the Laplacian reaches -3 · (48/7) / h², which allows 0.122 Re h².
  const dt = Math.min((0.02 * 64) / size, 0.1 * reynolds * (Math.PI / size) ** 2);
  return Math.max(Math.ceil(until / dt - 1e-9), 2);
}

function reportPeak(history: EnergyHistory, { size, reynolds, until }: Settings): void {
  const { times } = dissipation(history);
  const { rate, time } = dissipationPeak(history);
  const figure = `${rate.toPrecision(4)} at t = ${Number(time.toPrecision(3))}`;
  const rising = time === times[times.length - 1];
  const remark = rising ? ', and still rising' : time === times[0] ? ': the flow only decays' : '';
  console.log(`Largest dissipation -dE/dt:  ${figure}${remark}`);
  const published = `${PUBLISHED.rate} at t = ${PUBLISHED.time}`;
  if (reynolds !== PUBLISHED.reynolds)
    console.log(`No comparison: the published peak is for Re = ${PUBLISHED.reynolds}.`);
  else if (rising || until < PUBLISHED.time)
    console.log(`No comparison: the run ends too soon for the published peak, ${published}.`);
  else {
    const excess = 100 * (rate / PUBLISHED.rate - 1);
    console.log(`Published (512³, spectral):  ${published}`);
    console.log(
      `This run is ${Math.abs(excess).toFixed(1)}% ${excess < 0 ? 'below' : 'above'} it, with the resolution of ${2 * size}³ on the whole periodic box.`,
    );
  }
}

function dissipationPlot(history: EnergyHistory, { size, reynolds, until }: Settings): string {
  const { times, rates } = dissipation(history);
  const series: LineSeries[] = [{ x: times, y: rates, label: `padeflow, ${size}³` }];
  if (reynolds === PUBLISHED.reynolds && until >= PUBLISHED.time)
    series.push({ x: [PUBLISHED.time], y: [PUBLISHED.rate], label: 'published peak', style: 'markers' });
  return linePlot(series, {
    title: `Taylor-Green vortex, Re = ${reynolds}`,
    xLabel: 't',
    yLabel: 'dissipation −dE/dt',
    xRange: [0, until],
    width: 440,
    height: 360,
  });
}

function vorticityPlot(flow: Flow<Grid>): string {
  const [a, b, c] = vorticity(flow);
  const magnitude = field(flow.domain);
  magnitude.data.set(a.data.map((value, n) => Math.hypot(value, b.data[n], c.data[n])));
  return fieldPlot(flow.domain, magnitude, {
    slice: { z: Math.PI / 4 },
    title: `Vorticity on the plane z = π/4, t = ${flow.time}`,
    label: '|ω|',
    colormap: 'inferno',
    height: 360,
  });
}

const settings = readFlags();
const { size, reynolds, until } = settings;
const steps = countSteps(settings);
const { sin, cos, PI } = Math;
const line = axis({ cells: size, to: PI });
const pool = await threadPool();
try {
  const flow = navierStokes(
    {
      domain: grid(line, line, line),
      viscosity: 1 / reynolds,
      initial: (x, y, z) => [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0],
      boundary: { x: freeSlip(), y: freeSlip(), z: freeSlip() },
    },
    halfStaggered(),
    { pool },
  );
  console.log(
    `Taylor-Green vortex: Re = ${reynolds}, ${size}³ cells, ${steps} steps to t = ${until}, ${pool.size} thread${pool.size > 1 ? 's' : ''}`,
  );
  const history = recordEnergy(flow);
  const bar = progressBar();
  const started = performance.now();
  await flow
    .run({
      until,
      dt: until / steps,
      onProgress(progress) {
        history.record();
        bar.update(progress);
      },
    })
    .finally(bar.stop);
  console.log(`Took ${((performance.now() - started) / 1000).toFixed(1)} s`);
  reportPeak(history, settings);
  console.log(`Wrote ${writeOutput('taylor-green-dissipation.svg', dissipationPlot(history, settings))}`);
  console.log(`Wrote ${writeOutput('taylor-green-vorticity.svg', vorticityPlot(flow))}`);
} catch (error) {
  if (!(error instanceof PadeflowError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await pool.close();
}
