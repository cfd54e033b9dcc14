import { Presets, SingleBar } from 'cli-progress';
import type { RunProgress } from 'padeflow';

export interface ProgressBar {
  update(progress: RunProgress): void;
  stop(): void;
}

/** A bar on standard error. In a file or a pipe it is a plain line for each tenth of the run. */
export function progressBar(): ProgressBar {
  if (!process.stderr.isTTY) {
    let shown = 0;
    return {
      update({ fraction, time }) {
        const tenths = Math.floor(10 * fraction + 1e-9);
        if (tenths > shown)
          console.error(`${String(10 * tenths).padStart(3)}%  t = ${Number(time.toPrecision(4))}`);
        shown = tenths;
      },
      stop() {},
    };
  }
  const format = '{bar} {percentage}%  t = {time}  {eta_formatted} left';
  // Line wrapping stays on, since an interrupted run could not turn it back on.
  const bar = new SingleBar({ format, linewrap: true, etaBuffer: 50 }, Presets.shades_classic);
  bar.start(1, 0, { time: 0 });
  return {
    update: ({ fraction, time }) => bar.update(fraction, { time: time.toFixed(2) }),
    stop: () => bar.stop(),
  };
}
