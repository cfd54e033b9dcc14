// What every SVG plot has: a box with ticks, labels and a title.
import { checkInteger } from '../../core/checks.js';
import { xmlText } from '../text.js';
import type { Interval, Scale } from './scale.js';

/** What all plots take. */
export interface PlotOptions {
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
  /** The part of the horizontal axis to show. Default: all of the data. */
  readonly xRange?: Interval;
  readonly yRange?: Interval;
  /** Of the area inside the axes, in pixels, up to 4096. */
  readonly width?: number;
  readonly height?: number;
}

export const PLOT_KEYS: readonly string[] = [
  'title',
  'xLabel',
  'yLabel',
  'xRange',
  'yRange',
  'width',
  'height',
];
export const INK: string = '#24292f';
const MAX_PIXELS = 4096;

/** The area inside the axes. Its top left corner is the origin of all drawing. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly x: Scale;
  readonly y: Scale;
}

export function checkPixels(name: string, value: unknown): number {
  return checkInteger(name, value, 1, MAX_PIXELS);
}

/** To a tenth of a pixel. */
export const rounded = (pixels: number): number => Math.round(10 * pixels) / 10;

/** A generous guess, since the viewer picks the font. */
export const textWidth = (text: string): number => Math.ceil(7.3 * text.length);

export const tickLabelWidth = ({ ticks }: Scale): number =>
  Math.max(0, ...ticks.map(({ label }) => textWidth(label)));

export function textAt(x: number, y: number, content: string, attributes: string = ''): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}"${attributes && ` ${attributes}`}>${content}</text>`;
}

export function uprightText(x: number, y: number, content: string): string {
  return textAt(-y, x, content, 'transform="rotate(-90)" text-anchor="middle" font-size="14"');
}

export function gridLines({ width, height, x, y }: Frame): string {
  const major = ({ ticks, fraction }: Scale): number[] =>
    ticks.filter(({ label }) => label).map(({ value }) => fraction(value));
  const lines = [
    ...major(x).map((part) => `M${rounded(part * width)} 0v${height}`),
    ...major(y).map((part) => `M0 ${rounded((1 - part) * height)}h${width}`),
  ];
  return `<path d="${lines.join('')}" stroke="#e4e7eb"/>`;
}

/** The ticks and labels of a vertical scale at `x`, on its left (-1) or right (1). */
export function verticalTicks({ ticks, fraction }: Scale, x: number, height: number, side: -1 | 1): string {
  const marks = ticks.map(({ value, label }) => {
    const y = rounded((1 - fraction(value)) * height);
    const text = label && textAt(x + 8 * side, y + 4.5, label, side < 0 ? 'text-anchor="end"' : '');
    return `<path d="M${x} ${y}h${side * (label ? 5 : 3)}" stroke="${INK}"/>${text}`;
  });
  return marks.join('');
}

/**
 * @param inside Is cut off at the axes.
 * @param beside Lies to their right, and takes `room` pixels there.
 */
export function svgDocument(
  frame: Frame,
  { title = '', xLabel = '', yLabel = '' }: PlotOptions,
  inside: readonly string[],
  beside: { readonly content: string; readonly room: number } = { content: '', room: 0 },
): string {
  const { width, height, x, y } = frame;
  const [heading, across, up] = [
    xmlText('title', title),
    xmlText('xLabel', xLabel),
    xmlText('yLabel', yLabel),
  ];
  const overhang = Math.ceil((1.15 * textWidth(title) - width) / 2) + 8;
  const left = Math.max(tickLabelWidth(y) + (up ? 42 : 18), overhang);
  const top = heading ? 42 : 16;
  const right = Math.max(beside.room, tickLabelWidth(x) / 2 + 8, 20, overhang);
  const [fullWidth, fullHeight] = [Math.ceil(left + width + right), top + height + (across ? 52 : 32)];
  const xTicks = x.ticks.map(({ value, label }) => {
    const at = rounded(x.fraction(value) * width);
    const text = label && textAt(at, height + 20, label, 'text-anchor="middle"');
    return `<path d="M${at} ${height}v${label ? 5 : 3}" stroke="${INK}"/>${text}`;
  });
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${fullWidth}" height="${fullHeight}" viewBox="0 0 ${fullWidth} ${fullHeight}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    heading && `<title>${heading}</title>`,
    `<rect width="${fullWidth}" height="${fullHeight}" fill="#fff"/>`,
    `<g transform="translate(${left} ${top})">`,
    `<svg width="${width}" height="${height}" overflow="hidden" fill="none" stroke-linejoin="round">`,
    ...inside,
    '</svg>',
    `<rect width="${width}" height="${height}" fill="none" stroke="${INK}"/>`,
    xTicks.join(''),
    verticalTicks(y, 0, height, -1),
    heading && textAt(width / 2, -16, heading, 'text-anchor="middle" font-size="15" font-weight="bold"'),
    across && textAt(width / 2, height + 41, across, 'text-anchor="middle" font-size="14"'),
    up && uprightText(-tickLabelWidth(y) - 20, height / 2, up),
    beside.content,
    '</g></svg>\n',
  ];
  return parts.filter(Boolean).join('\n');
}
