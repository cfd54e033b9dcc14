// Runs one flow and posts pictures of it. The page ends this worker to start another flow, which no long step can delay.
import { type Flow, maxDivergence, navierStokes, PadeflowError, threadPool, vorticity } from 'padeflow';
import { type BuiltInDomain, fieldPixels } from 'padeflow/io';
import { TIME_STEPPING_METHODS } from '../lib/methods.js';
import { CASES } from './cases.js';
import { COLORMAP, type FlowCommand, type FlowReply } from './flow-messages.js';

const FRAME_MS = 1000 / 30;
/** Pictures of a slow flow wait for this many times their own cost, so that most of the time goes into steps. */
const STEPPING_PER_DRAWING = 3;
const MAX_THREADS = 4;
const PICTURE_HEIGHT = 420;

let command: FlowCommand;
/** Ends the present stretch of steps, or the present pause. */
let interrupt: (() => void) | undefined;

const reply = (message: FlowReply, transfer: Transferable[] = []): void => postMessage(message, { transfer });

class Player {
  private drawnSteps = 0;
  private steppingMs = 0;
  private nextDrawing = 0;

  constructor(
    private readonly flow: Flow<BuiltInDomain>,
    private readonly threads: number,
  ) {}

  private draw(): void {
    const start = performance.now();
    const { flow, threads } = this;
    const { field, paused, setup } = command;
    const { view, reach, monitor } = CASES[setup.caseName];
    const values = field === 'vorticity' ? vorticity(flow)[0] : flow.velocity[field === 'u' ? 0 : 1];
    const range = [-reach[field], reach[field]] as const;
    const pixels = fieldPixels(flow.domain, values, {
      ...view,
      range,
      height: PICTURE_HEIGHT,
      colormap: COLORMAP,
    });
    const { time, steps } = flow;
    const stepMilliseconds =
      steps > this.drawnSteps ? this.steppingMs / (steps - this.drawnSteps) : undefined;
    const figures = {
      time,
      steps,
      stepMilliseconds,
      monitor: monitor.of(flow),
      divergence: maxDivergence(flow),
    };
    reply({ pixels, ...figures, threads, paused }, [pixels.data.buffer]);
    const end = performance.now();
    this.drawnSteps = steps;
    this.nextDrawing = end + Math.max(FRAME_MS, STEPPING_PER_DRAWING * (end - start));
  }

  /** Steps until the flow has caught up with the clock, or a picture is due, or a command comes. */
  private async advance(until: number): Promise<void> {
    const controller = new AbortController();
    interrupt = () => controller.abort();
    const onProgress = (): void => {
      if (performance.now() > this.nextDrawing) controller.abort();
    };
    const start = performance.now();
    await this.flow.run({ until, onProgress, signal: controller.signal }).catch((error: unknown) => {
      if (!(error instanceof PadeflowError && error.code === 'ABORTED')) throw error;
    });
    this.steppingMs = performance.now() - start;
  }

  async play(): Promise<never> {
    const pacePerMs = CASES[command.setup.caseName].pace / 1000;
    for (let frameMs = FRAME_MS; ; ) {
      const start = performance.now();
      this.draw();
      if (command.paused) {
        await new Promise<void>((resolve) => {
          interrupt = resolve;
        });
        continue;
      }
      await this.advance(this.flow.time + pacePerMs * frameMs);
      const spent = performance.now() - start;
      if (spent < FRAME_MS) await new Promise((resolve) => setTimeout(resolve, FRAME_MS - spent));
      frameMs = Math.max(FRAME_MS, spent);
    }
  }
}

async function start({ caseName, method: name, reynolds, cells }: FlowCommand['setup']): Promise<void> {
  const method = TIME_STEPPING_METHODS.find((other) => other.name === name);
  if (!method) throw new Error(`there is no method '${name}'`);
  const pool = crossOriginIsolated
    ? await threadPool(Math.min(navigator.hardwareConcurrency, MAX_THREADS))
    : undefined;
  const problem = { ...CASES[caseName].problem(method, cells), viscosity: 1 / reynolds };
  await new Player(navierStokes(problem, method, { pool }), pool?.size ?? 1).play();
}

addEventListener('message', ({ data }: MessageEvent<FlowCommand>) => {
  const started = command !== undefined;
  command = data;
  if (started) return interrupt?.();
  start(data.setup).catch((error: Error) => {
    const blewUp = error instanceof PadeflowError && error.code === 'BLOW_UP';
    const advice = 'Take more cells, a lower Reynolds number or another method.';
    reply({ failure: blewUp ? `The flow blew up. ${advice}` : error.message });
  });
});
