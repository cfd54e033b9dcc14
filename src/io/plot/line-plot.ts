import { type ArrayInput, type LineInput, toLine } from '../../core/arrays.js';
import { checkChoice, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { xmlText } from '../text.js';
import { checkColor } from './colors.js';
import {
  checkPixels,
  type Frame,
  gridLines,
  PLOT_KEYS,
  type PlotOptions,
  rounded,
  svgDocument,
  textAt,
  textWidth,
} from './frame.js';
import { type Point, pathOf } from './path.js';
import {
  checkInterval,
  extremesOf,
  type Interval,
  linearScale,
  logScale,
  type Scale,
  widened,
} from './scale.js';

/** How one curve looks. */
export interface SeriesAppearance {
  /** Its entry in the legend. */
  readonly label?: string;
  readonly style?: 'line' | 'dashed' | 'markers' | 'lineAndMarkers';
  /** Such as `'#ff8800'`. */
  readonly color?: string;
}

/** One curve. It has a gap where a value is not finite, or is not above 0 on a logarithmic axis. */
export interface LineSeries extends SeriesAppearance {
  readonly x: ArrayInput;
  readonly y: ArrayInput;
}

export interface LinePlotOptions extends PlotOptions {
  /** Default `'linear'`. */
  readonly xScale?: 'linear' | 'log';
  readonly yScale?: 'linear' | 'log';
}

/** The errors of one method. */
export interface ConvergenceSeries extends SeriesAppearance {
  /** Numbers of cells or steps: anything proportional to 1/h. */
  readonly sizes: LineInput;
  readonly errors: LineInput;
  /** Draws a guide of this slope beside the curve. */
  readonly order?: number;
}

interface Curve extends Required<SeriesAppearance> {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const APPEARANCE_KEYS = ['label', 'style', 'color'];
const COLORS = ['#1f66b3', '#d9531e', '#16916b', '#8a4fb5', '#c99700', '#c23b7a', '#2aa5c9', '#57606a'];
/** A disc, a square, a triangle, a diamond and an inverted triangle, each from its centre. */
const MARKERS = [
  'm-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z',
  'm-3.2-3.2h6.4v6.4h-6.4z',
  'm0-4.6l4.2 7.4h-8.4z',
  'm0-4.6l4.6 4.6-4.6 4.6-4.6-4.6z',
  'm0 4.6l4.2-7.4h-8.4z',
];

function checkSeries(series: readonly object[], keys: readonly string[]): void {
  if (!Array.isArray(series) || series.length === 0) throw invalid('series', 'a list of 1 or more', series);
  for (const [k, entry] of series.entries())
    checkOptions(`series[${k}]`, entry, [...keys, ...APPEARANCE_KEYS]);
}

function curveOf(series: LineSeries, k: number, logs: readonly boolean[]): Curve {
  const { label = '', style = 'line', color = COLORS[k % COLORS.length] } = series;
  const name = `series[${k}]`;
  const across = toLine(`${name}.x`, series.x);
  const lines = [across, toLine(`${name}.y`, series.y, across.length)];
  const drawn = (i: number): boolean =>
    lines.every((line, d) => Number.isFinite(line[i]) && (!logs[d] || line[i] > 0));
  const [x, y] = lines.map((line) => line.map((value, i) => (drawn(i) ? value : NaN)));
  xmlText(`${name}.label`, label);
  checkChoice(`${name}.style`, style, ['line', 'dashed', 'markers', 'lineAndMarkers']);
  return { x, y, label, style, color: checkColor(`${name}.color`, color) };
}

function rangeOf(
  name: string,
  given: unknown,
  lists: Float64Array[],
  log: boolean,
  margin: number,
): Interval {
  if (given !== undefined) {
    const range = checkInterval(name, given);
    if (log) checkPositive(`${name}[0], on a logarithmic axis,`, range[0]);
    return range;
  }
  const [low, high] = widened(extremesOf('series', log ? lists.map((list) => list.map(Math.log10)) : lists));
  const room = margin * (high - low);
  if (!log) return [low === 0 ? 0 : low - room, high + room];
  return [Math.max(10 ** (low - room), Number.MIN_VALUE), Math.min(10 ** (high + room), Number.MAX_VALUE)];
}

function draw(
  { style, color }: Curve,
  k: number,
  runs: readonly Point[][],
  marked: readonly Point[],
): string {
  const dashes = style === 'dashed' ? ' stroke-dasharray="6 5" stroke-width="1.4"' : ' stroke-width="2"';
  const line = `<path d="${runs.map(pathOf).join('')}" stroke="${color}" stroke-linecap="round"${dashes}/>`;
  if (style === 'line' || style === 'dashed') return line;
  const marks = new Set(marked.map(([x, y]) => `M${rounded(x)} ${rounded(y)}${MARKERS[k % MARKERS.length]}`));
  const markers = `<path d="${[...marks].join('')}" fill="#fff" stroke="${color}" stroke-width="1.6"/>`;
  return style === 'markers' ? markers : line + markers;
}

function runsOf({ x, y }: Curve, frame: Frame): Point[][] {
  const runs: Point[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i])) runs.push([]);
    else
      runs[runs.length - 1].push([
        frame.x.fraction(x[i]) * frame.width,
        (1 - frame.y.fraction(y[i])) * frame.height,
      ]);
  }
  return runs.filter((run) => run.length > 0);
}

/** The legend stands beside the axes, where it hides no data. */
function chart(
  curves: readonly Curve[],
  options: PlotOptions,
  logs: readonly boolean[],
  marks?: number[],
): string {
  const rows = curves.flatMap((curve, k) => (curve.label ? [k] : []));
  const width = checkPixels('width', options.width ?? 520);
  const height = checkPixels('height', options.height ?? Math.max(340, 22 * rows.length));
  const scale = (d: number, range: Interval, count: number): Scale =>
    logs[d] ? logScale(range, count, d === 0 ? marks : undefined) : linearScale(range, count);
  const margin = curves.some(({ style }) => /markers/i.test(style)) ? 0.04 : 0;
  const x = scale(
    0,
    rangeOf(
      'xRange',
      options.xRange,
      curves.map(({ x }) => x),
      logs[0],
      margin,
    ),
    width / 85,
  );
  const y = scale(
    1,
    rangeOf(
      'yRange',
      options.yRange,
      curves.map(({ y }) => y),
      logs[1],
      0.05,
    ),
    height / 55,
  );
  const frame = { width, height, x, y };
  const drawn = curves.map((curve, k) => {
    const runs = runsOf(curve, frame);
    return draw(curve, k, runs, runs.flat());
  });
  const legend = rows.map((k, row) => {
    const at = (offset: number): Point => [width + offset, 11 + 22 * row];
    const sample = draw(curves[k], k, [[at(14), at(42)]], [at(28)]);
    return sample + textAt(width + 49, 15.5 + 22 * row, xmlText('label', curves[k].label));
  });
  const room = Math.max(0, ...rows.map((k) => 57 + textWidth(curves[k].label)));
  return svgDocument(frame, options, [gridLines(frame), ...drawn], { content: legend.join('\n'), room });
}

/**
 * Draws curves as an SVG document. Points that would move a line by less than an eighth of a pixel are left out.
 *
 * @example
 * linePlot([{ x: times, y: energies, label: '64³' }], { xLabel: 't', yLabel: 'E' });
 */
export function linePlot(series: readonly LineSeries[], options: LinePlotOptions = {}): string {
  checkSeries(series, ['x', 'y']);
  checkOptions('linePlot options', options, [...PLOT_KEYS, 'xScale', 'yScale']);
  const logs = (['xScale', 'yScale'] as const).map(
    (key) => checkChoice(key, options[key] ?? 'linear', ['linear', 'log']) === 'log',
  );
  return chart(
    series.map((entry, k) => curveOf(entry, k, logs)),
    options,
    logs,
  );
}

/** A line of slope -order, a little below the curve's first point and down to its least error. */
function guideOf({ x, y, color }: Curve, order: number): Curve {
  const [first, last] = extremesOf('series', [x]);
  const start = y[x.indexOf(first)];
  const end = Math.min(last, first * (start / extremesOf('series', [y])[0]) ** (1 / order));
  const sizes = Float64Array.of(first, end > first ? end : last);
  const errors = sizes.map((size) => (start / 2.5) * (first / size) ** order);
  return { x: sizes, y: errors, color, style: 'dashed', label: `order ${order}` };
}

/**
 * Draws errors against sizes on logarithmic axes, as an SVG document. An error of 0 leaves a gap.
 *
 * @example
 * convergencePlot([{ sizes: [16, 32, 64], errors: [2e-5, 3e-7, 5e-9], label: 'compact', order: 6 }]);
 */
export function convergencePlot(series: readonly ConvergenceSeries[], options: PlotOptions = {}): string {
  checkSeries(series, ['sizes', 'errors', 'order']);
  checkOptions('convergencePlot options', options, PLOT_KEYS);
  const logs = [true, true];
  const guides: Curve[] = [];
  const marks = new Set<number>();
  const curves = series.map(({ sizes, errors, order, style = 'lineAndMarkers', ...appearance }, k) => {
    const x = toLine(`series[${k}].sizes`, sizes);
    const y = toLine(`series[${k}].errors`, errors, x.length);
    for (const [i, size] of x.entries()) {
      marks.add(checkPositive(`series[${k}].sizes[${i}]`, size));
      if (y[i] < 0) throw invalid(`series[${k}].errors[${i}]`, '0 or more', y[i]);
    }
    const curve = curveOf({ x, y, style, ...appearance }, k, logs);
    if (order !== undefined) guides.push(guideOf(curve, checkPositive(`series[${k}].order`, order)));
    return curve;
  });
  const sizes = [...marks].sort((a, b) => a - b);
  const least = (sizes[sizes.length - 1] / sizes[0]) ** (1 / 14);
  const apart = sizes.every((size, k) => k === 0 || size / sizes[k - 1] >= least);
  const { xLabel = 'cells', yLabel = 'error' } = options;
  return chart([...curves, ...guides], { ...options, xLabel, yLabel }, logs, apart ? sizes : undefined);
}
