import { checkInteger } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { CopiedSweeps } from './copied-sweeps.js';
import { CHUNK_MASK, Control, SPINS } from './pool-protocol.js';
import type { Sweep } from './sweep.js';
import { kernelModule, type Machine, simdAvailable } from './wasm.js';
import { type WorkerHandle, type WorkerHost, workerHost } from './worker-host.js';

/** Threads that share the work of operators, transforms, Poisson solves and flow steps. */
export interface ThreadPool {
  /** The number of threads, the calling one included. */
  readonly size: number;
  /** Stops the workers. Whatever was built with the pool throws when used afterwards. */
  close(): Promise<void>;
}

const MAX_THREADS = 256;
const POLL_MS = 50;
/** A chunk takes milliseconds, so a worker that holds one for this many polls (10 s) is dead. */
const MAX_POLLS = 200;

export class WorkerPool implements ThreadPool {
  private readonly control: Int32Array;
  private readonly workers: WorkerHandle[] = [];
  private readonly ids: WeakMap<Machine, number> = new WeakMap();
  private readonly released: FinalizationRegistry<number> = new FinalizationRegistry((id) =>
    this.post({ id }),
  );
  private copies: CopiedSweeps | undefined;
  private failure: PadeflowError | undefined;
  private machines = 0;
  private jobs = 0;

  constructor(
    readonly size: number,
    private readonly host: WorkerHost,
  ) {
    const bytes = 4 * Control.Length;
    this.control = new Int32Array(size > 1 ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  }

  async start(): Promise<void> {
    const starting = Array.from(
      { length: this.size - 1 },
      (_, index) =>
        new Promise<void>((onReady, reject) => {
          const worker = this.host.spawn({ onReady, onFailure: (cause) => reject(this.fail(cause)) });
          this.workers.push(worker);
          worker.post({ control: this.control, module: kernelModule(true), thread: index + 1 });
        }),
    );
    try {
      await Promise.all(starting);
    } catch (cause) {
      throw this.fail(cause);
    }
    for (const worker of this.workers) worker.detach();
  }

  async close(): Promise<void> {
    this.failure ??= new PadeflowError('INVALID_ARGUMENT', 'pool must be open; it was closed');
    this.copies = undefined;
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  checkOpen(): void {
    if (this.control[Control.Failed] !== 0) this.fail('it threw an error');
    if (this.failure) throw this.failure;
  }

  /** Runs sweeps on ordinary arrays, unless they are too small or too large to share. */
  runCopied(sweeps: readonly Sweep[]): boolean {
    this.checkOpen();
    this.copies ??= new CopiedSweeps({ backend: 'simd', pool: this });
    return this.size > 1 && this.copies.run(sweeps);
  }

  /** Hands out the chunks of a job, takes some itself, and returns when all are done. */
  run(
    machine: Machine,
    sweeps: number,
    count: number,
    chunks: number,
    scratch: number,
    scratchPerThread: number,
  ): void {
    this.checkOpen();
    const { control } = this;
    control[Control.Machine] = this.ids.get(machine) ?? this.introduce(machine);
    control[Control.Sweeps] = sweeps;
    control[Control.Count] = count;
    control[Control.Chunks] = chunks;
    control[Control.Scratch] = scratch;
    control[Control.ScratchPerThread] = scratchPerThread;
    control[Control.Done] = 0;
    control[Control.Taken] = 0;
    this.publish(chunks);
    for (let own = 0; ; ) {
      const ticket = Atomics.load(control, Control.Ticket);
      if ((ticket & CHUNK_MASK) === 0) break;
      if (Atomics.compareExchange(control, Control.Ticket, ticket, ticket - 1) !== ticket) continue;
      machine.kernels.runChunk(sweeps, count, own++, scratch);
      Atomics.add(control, Control.Done, 1);
    }
    this.awaitChunks(chunks);
  }

  /** A blocked thread gets no exit event, so a worker that dies with a chunk in hand shows only as a stall. */
  private awaitChunks(chunks: number): void {
    const { control } = this;
    for (let polls = -SPINS; ; polls++) {
      const done = Atomics.load(control, Control.Done);
      if (done === chunks) return;
      if (polls < 0) continue;
      if (polls > MAX_POLLS) this.fail('it stopped in the middle of its work');
      this.checkOpen();
      if (this.host.canWait) Atomics.wait(control, Control.Done, done, POLL_MS);
      else
        for (
          const end = performance.now() + POLL_MS;
          Atomics.load(control, Control.Done) === done && performance.now() < end;
        );
    }
  }

  private publish(chunks: number): void {
    this.jobs = (this.jobs + 1) & 0x3fff;
    Atomics.store(this.control, Control.Ticket, (this.jobs << 16) | chunks);
    Atomics.notify(this.control, Control.Ticket);
  }

  private introduce(machine: Machine): number {
    const id = ++this.machines;
    this.ids.set(machine, id);
    this.released.register(machine, id);
    this.post({ id, memory: machine.memory });
    return id;
  }

  private post(message: { id: number; memory?: WebAssembly.Memory }): void {
    Atomics.add(this.control, Control.Mail, 1);
    for (const worker of this.workers) worker.post(message);
    this.publish(0);
  }

  private fail(cause: unknown): PadeflowError {
    if (!this.failure) {
      const message = `a worker of the pool failed: ${cause instanceof Error ? cause.message : String(cause)}`;
      this.failure = new PadeflowError('WORKER_FAILED', message, {}, { cause });
      void this.close();
    }
    return this.failure;
  }
}

/**
 * Starts a pool of `size` threads, the calling one included; by default, one per core. An idle pool sleeps and
 * does not keep a process alive. Browsers share memory only with pages that are cross-origin isolated.
 *
 * @example
 * const pool = await threadPool(2);
 * const flow = navierStokes(problem, halfStaggered(), { pool });
 * await flow.run({ until: 10 });
 * await pool.close();
 */
export async function threadPool(size?: number): Promise<ThreadPool> {
  if (size !== undefined) checkInteger('size', size, 1, MAX_THREADS);
  if (!simdAvailable())
    throw new PadeflowError(
      'UNSUPPORTED',
      'a thread pool needs WebAssembly SIMD, which this host does not allow',
    );
  const host = await workerHost();
  const threads = size ?? Math.min(host.cores, MAX_THREADS);
  if (threads > 1 && typeof SharedArrayBuffer === 'undefined') {
    const message =
      'a pool of 2 or more threads needs SharedArrayBuffer; serve the page with the headers ' +
      'Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp';
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const pool = new WorkerPool(threads, host);
  await pool.start();
  return pool;
}
