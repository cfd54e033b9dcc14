// The difference between worker threads in Node and Web Workers in browsers.
import { workerSource } from './pool-protocol.js';

export interface WorkerHandle {
  post(message: unknown): void;
  /** Lets the process end while this worker lives. */
  detach(): void;
  terminate(): Promise<unknown>;
}

export interface WorkerEvents {
  onReady(): void;
  onFailure(cause: unknown): void;
}

export interface WorkerHost {
  readonly cores: number;
  /** Whether this thread may sleep. A browser's main thread may not. */
  readonly canWait: boolean;
  spawn(events: WorkerEvents): WorkerHandle;
}

interface NodeWorker {
  on(event: 'message' | 'error' | 'exit', listener: (value: unknown) => void): void;
  postMessage(message: unknown): void;
  ref(): void;
  unref(): void;
  terminate(): Promise<number>;
}

/** The specifier is computed, so that a bundler for browsers leaves it alone. */
function importBuiltIn<Module>(name: string): Promise<Module> {
  const specifier = `node:${name}`;
  return import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);
}

async function nodeHost(): Promise<WorkerHost> {
  const threads = await importBuiltIn<{ Worker: new (source: string, options: object) => NodeWorker }>(
    'worker_threads',
  );
  const os = await importBuiltIn<{ availableParallelism(): number }>('os');
  return {
    cores: os.availableParallelism(),
    canWait: true,
    spawn({ onReady, onFailure }: WorkerEvents): WorkerHandle {
      // The parent's flags and preloads could make the source a module, or load a compiler into every worker.
      const worker = new threads.Worker(workerSource(), { eval: true, execArgv: [], env: {} });
      worker.on('message', onReady);
      worker.on('error', onFailure);
      worker.on('exit', (code) => onFailure(`it exited with code ${code}`));
      return {
        post: (message) => worker.postMessage(message),
        detach: () => worker.unref(),
        terminate: () => {
          worker.ref();
          return worker.terminate();
        },
      };
    },
  };
}

function browserHost(): WorkerHost {
  return {
    cores: navigator.hardwareConcurrency,
    canWait: typeof document === 'undefined',
    spawn({ onReady, onFailure }: WorkerEvents): WorkerHandle {
      const url = URL.createObjectURL(new Blob([workerSource()], { type: 'text/javascript' }));
      const worker = new Worker(url);
      worker.onmessage = onReady;
      worker.onerror = (event) => onFailure(event.message ?? 'its script did not load');
      return {
        post: (message) => worker.postMessage(message),
        detach: () => URL.revokeObjectURL(url),
        terminate: async () => worker.terminate(),
      };
    },
  };
}

export async function workerHost(): Promise<WorkerHost> {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  return process?.versions?.node && typeof Worker === 'undefined' ? nodeHost() : browserHost();
}
