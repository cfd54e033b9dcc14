/** The words of the control block that a pool shares with its workers. Busy words have their own cache line. */
export enum Control {
  /** The job's number in the high half, and its unclaimed chunks in the low half. */
  Ticket = 0,
  /** The chunks that workers have taken. They start from the last and the caller from the first, so each keeps its part of a field in cache. */
  Taken,
  Done = 16,
  Machine = 32,
  Sweeps,
  Count,
  Chunks,
  Scratch,
  ScratchPerThread,
  /** Messages posted so far. A worker that is behind returns to its event loop. */
  Mail,
  Failed,
  Length = 48,
}

export const CHUNK_MASK = 0xffff;

/** Polls before a thread sleeps: some tens of microseconds, which spans the gap between two sweeps of a step. */
export const SPINS = 20_000;

/**
 * The whole worker. It is text, so that no bundler has to find a second file or can rewrite it. A claim
 * succeeds only while the job's number stands, so the job that was read before it is the right one.
 */
export function workerSource(): string {
  return `
const port = typeof WorkerGlobalScope === 'undefined' ? require('node:worker_threads').parentPort : self;
const machines = new Map();
let control, module_, thread, mail = 0;

function serve() {
  for (let idle = 0; ; ) {
    const ticket = Atomics.load(control, ${Control.Ticket});
    if (Atomics.load(control, ${Control.Mail}) !== mail) return;
    const left = ticket & ${CHUNK_MASK};
    if (left === 0) {
      if (++idle > ${SPINS}) Atomics.wait(control, ${Control.Ticket}, ticket);
      continue;
    }
    idle = 0;
    const kernels = machines.get(control[${Control.Machine}]);
    const sweeps = control[${Control.Sweeps}], count = control[${Control.Count}], chunks = control[${Control.Chunks}];
    const scratch = control[${Control.Scratch}] + thread * control[${Control.ScratchPerThread}];
    if (Atomics.compareExchange(control, ${Control.Ticket}, ticket, ticket - 1) !== ticket) continue;
    kernels.runChunk(sweeps, count, chunks - 1 - Atomics.add(control, ${Control.Taken}, 1), scratch);
    if (Atomics.add(control, ${Control.Done}, 1) === chunks - 1) Atomics.notify(control, ${Control.Done});
  }
}

port.onmessage = ({ data }) => {
  if (data.control) {
    ({ control, module: module_, thread } = data);
    port.postMessage('ready');
    return;
  }
  try {
    if (data.memory) machines.set(data.id, new WebAssembly.Instance(module_, { env: { memory: data.memory } }).exports);
    else machines.delete(data.id);
    mail++;
    serve();
  } catch (error) {
    Atomics.store(control, ${Control.Failed}, 1);
    throw error;
  }
};`;
}
