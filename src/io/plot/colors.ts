import { checkChoice, invalid } from '../../core/checks.js';
import { checkInterval, type Interval, widened } from './scale.js';

/** A named map, or two or more evenly spaced colours such as `'#ff8800'`. */
export type Colormap = 'viridis' | 'inferno' | 'blueRed' | 'gray' | readonly string[];

/** Viridis and inferno are samples of the public-domain maps of van der Walt and Smith. */
const STOPS: Readonly<Record<string, string>> = {
  viridis: '#440154 #482878 #3e4989 #31688e #26828e #1f9e89 #35b779 #6ece58 #b5de2b #fde725',
  inferno: '#000004 #1b0c41 #4a0c6b #781c6d #a52c60 #cf4446 #ed6925 #fb9b06 #f7d13d #fcffa4',
  blueRed: '#123a78 #2f6db5 #6fa8d6 #bcd9ea #f7f7f5 #f9cdb4 #ea8f6c #c6433a #7a0f24',
  gray: '#000000 #ffffff',
};

/** Odd, so that the middle of a range has a shade. The index after the last shade is transparent. */
export const SHADES: number = 255;
/** Values count as signed when the smaller side of 0 reaches this part of the larger. */
const SIGNED = 0.1;

export interface ColorScale {
  readonly range: Interval;
  /** Red, green and blue of each shade. */
  readonly palette: Uint8Array;
  shadeOf(value: number): number;
}

export function checkColor(name: string, color: unknown): string {
  if (typeof color !== 'string' || !/^#[0-9a-f]{6}$/i.test(color))
    throw invalid(name, "a colour such as '#ff8800'", color);
  return color;
}

function stopsOf(colormap: Colormap): string[] {
  if (!Array.isArray(colormap))
    return STOPS[checkChoice('colormap', colormap, Object.keys(STOPS))].split(' ');
  if (colormap.length < 2) throw invalid('colormap', 'a name, or 2 or more colours', colormap);
  return colormap.map((color, k) => checkColor(`colormap[${k}]`, color));
}

/** @param extremes Of the values, which set the defaults. */
export function colorScale(
  extremes: Interval,
  options: { colormap?: Colormap; range?: Interval },
): ColorScale {
  const [least, greatest] = options.range === undefined ? extremes : checkInterval('range', options.range);
  const reach = Math.max(-least, greatest);
  const { colormap = Math.min(-least, greatest) > SIGNED * reach ? 'blueRed' : 'viridis' } = options;
  const range = options.range ?? widened(colormap === 'blueRed' ? [-reach, reach] : extremes);
  const stops = stopsOf(colormap);
  const channel = (stop: number, c: number): number =>
    Number.parseInt(stops[stop].slice(1 + 2 * c, 3 + 2 * c), 16);
  const palette = new Uint8Array(3 * (SHADES + 1)).map((_, k) => {
    const place = (Math.floor(k / 3) / (SHADES - 1)) * (stops.length - 1);
    const stop = Math.min(Math.floor(place), stops.length - 2);
    const part = Math.min(place - stop, 1);
    return Math.round((1 - part) * channel(stop, k % 3) + part * channel(stop + 1, k % 3));
  });
  palette.fill(0, 3 * SHADES);
  const [low, span] = [range[0], range[1] - range[0]];
  const shadeOf = (value: number): number =>
    Number.isFinite(value)
      ? Math.round((SHADES - 1) * Math.min(Math.max((value - low) / span, 0), 1))
      : SHADES;
  return { range, palette, shadeOf };
}
