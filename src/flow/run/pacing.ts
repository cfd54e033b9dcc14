import { checkFunction, invalid } from '../../core/checks.js';
import { type ErrorDetails, PadeflowError } from '../../core/errors.js';

/** How a long computation is watched and stopped. */
export interface ProgressOptions<Progress> {
  /** Called after every step or iteration. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the computation between two steps, with the error code `ABORTED`. */
  readonly signal?: AbortSignal;
}

/** A timer takes 1 to 4 ms to fire, so this keeps a page responsive and loses little. */
const WORK_MS = 40;

/** Lets a long loop give way to the event loop, and stop on a signal. */
export class Pacer {
  private resumed: number = performance.now();
  private readonly signal: AbortSignal | undefined;

  constructor({ onProgress, signal }: ProgressOptions<never>) {
    if (onProgress !== undefined) checkFunction('onProgress', onProgress);
    if (signal !== undefined && typeof signal?.aborted !== 'boolean')
      throw invalid('signal', 'an AbortSignal', signal);
    this.signal = signal;
  }

  get due(): boolean {
    return performance.now() - this.resumed > WORK_MS;
  }

  async pause(): Promise<void> {
    // Node's setImmediate lets timers and I/O run without the timer's delay.
    const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
    await new Promise<void>((resolve) => setImmediate(() => resolve()));
    this.resumed = performance.now();
  }

  checkSignal(when: string, details: ErrorDetails): void {
    if (this.signal?.aborted)
      throw new PadeflowError('ABORTED', `the run was aborted ${when}`, details, {
        cause: this.signal.reason,
      });
  }

  get aborted(): boolean {
    return this.signal?.aborted === true;
  }
}
