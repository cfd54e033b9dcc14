// Between the modes and the nodes of the grid.
import { type DoubleArray, zeros } from '../../../core/arrays.js';
import { LineRunner } from '../../../kernels/along.js';
import type { Execution } from '../../../kernels/execution.js';
import { analysisMap, fourierSeries, synthesisMap } from '../../../operators/spectral/fourier-series.js';
import type { ConvectionLayer } from './layer.js';
import type { Mode } from './modes.js';

export interface Planform {
  /** Writes Σ amplitude(mode, node in z) times each mode. The mode is a sine along `sineDim`, or -1 for none. */
  synthesize(out: DoubleArray, sineDim: number, amplitude: (mode: number, k: number) => number): void;
  /** The profile of each mode in a row-major field. */
  analyze(values: DoubleArray, sineDim: number): Float64Array[];
}

export function planform(
  { horizontal, vertical }: ConvectionLayer,
  modes: readonly Mode[],
  execution: Execution,
): Planform {
  const nodes = vertical.nodes.length;
  const series = horizontal.map((line) => fourierSeries(line));
  const coefficients = zeros([...horizontal.map(({ cells }) => cells), nodes]);
  const synthesis = series.map((each) => new LineRunner(synthesisMap(each, each.size), execution));
  const analysis = series.map((each) => new LineRunner(analysisMap(each, each.size), execution));
  /** The entry of a harmonic in a series, or -1 for the sine of 0. */
  const entry = (harmonic: number, sine: boolean): number =>
    sine ? 2 * harmonic || -1 : Math.max(2 * harmonic - 1, 0);
  function offsetOf({ i, j }: Mode, sineDim: number): number {
    const x = entry(i, sineDim === 0);
    const y = entry(j, sineDim === 1);
    return x < 0 || y < 0 ? -1 : x * coefficients.stride[0] + y * nodes;
  }
  return {
    synthesize(out, sineDim, amplitude) {
      out.data.fill(0);
      for (let m = 0; m < modes.length; m++) {
        const offset = offsetOf(modes[m], sineDim);
        for (let k = 0; offset >= 0 && k < nodes; k++) out.data[offset + k] = amplitude(m, k);
      }
      for (let dim = 0; dim < synthesis.length; dim++) synthesis[dim].apply(out, { dim, out });
    },
    analyze(values, sineDim) {
      for (const [dim, runner] of analysis.entries())
        runner.apply(dim === 0 ? values : coefficients, { dim, out: coefficients });
      return modes.map((mode) => {
        const offset = offsetOf(mode, sineDim);
        return offset < 0 ? new Float64Array(nodes) : coefficients.data.slice(offset, offset + nodes);
      });
    },
  };
}
