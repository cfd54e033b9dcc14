import { type LineInput, toLine } from '../../core/arrays.js';
import { checkAllFinite, checkBoolean, checkInteger, checkOptions } from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import { AXIS_NAMES, type Placement } from '../../grid/grid.js';
import type { BuiltInDomain, DomainValues } from '../domains.js';
import { xmlText } from '../text.js';
import { type Colormap, type ColorScale, colorScale, SHADES } from './colors.js';
import { cellSides, contourLines } from './contours.js';
import {
  checkPixels,
  type Frame,
  INK,
  type PlotOptions,
  svgDocument,
  tickLabelWidth,
  uprightText,
  verticalTicks,
} from './frame.js';
import { type Point, pathOf } from './path.js';
import { pngUrl } from './png.js';
import { rasterize } from './raster.js';
import { checkInterval, extremesOf, type Interval, linearScale, roundValues, widened } from './scale.js';
import { type PlaneSlice, type Surface, surfacesOf } from './surface.js';

/** Which part of a field is shown, and in what colours. With one of `width` and `height`, or neither, shapes are true. */
export interface FieldPixelsOptions extends Pick<PlotOptions, 'xRange' | 'yRange' | 'width' | 'height'> {
  /** Needed in three dimensions. The other two coordinates run across and up, in their order. */
  readonly slice?: PlaneSlice;
  /** Where a plain array lies. Default: where its shape says, and on a periodic axis at the nodes. */
  readonly at?: Placement;
  /** The values at the ends of the colours. Default: the extremes, made symmetric for `'blueRed'`. */
  readonly range?: Interval;
  /** Default `'blueRed'` for values of both signs, and `'viridis'` otherwise. */
  readonly colormap?: Colormap;
}

export interface ContourPlotOptions extends FieldPixelsOptions, PlotOptions {
  /** The label of the colour bar. */
  readonly label?: string;
  /** The values of the lines, or about how many round values to take. Default 12. At most 1000. */
  readonly levels?: number | LineInput;
}

export interface FieldPlotOptions extends Omit<ContourPlotOptions, 'levels'> {
  /** Lines over the colours: of the field itself, or of other `values` such as a stream function. */
  readonly contours?: Pick<ContourPlotOptions, 'levels' | 'at'> & { readonly values?: DomainValues };
  /** Draws the sides of the cells. On a tensor grid the lines join the field's own points. */
  readonly showGrid?: boolean;
}

/** Red, green, blue and alpha of each pixel, from the top row down: the arguments of `new ImageData`. */
export interface RgbaPixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

const PIXEL_KEYS = ['xRange', 'yRange', 'width', 'height', 'slice', 'at', 'range', 'colormap'];
const SVG_KEYS = [...PIXEL_KEYS, 'title', 'xLabel', 'yLabel', 'label'];
const MAX_LEVELS = 1000;

/** A field in the pixels of its frame. */
interface Scene {
  readonly frame: Frame;
  readonly surfaces: readonly Surface[];
  readonly colors: ColorScale;
}

const extremesOn = (name: string, surfaces: readonly Surface[]): Interval =>
  extremesOf(
    name,
    surfaces.map(({ samples }) => samples),
  );

function inPixels(surfaces: readonly Surface[], { x, y, width, height }: Frame): Surface[] {
  return surfaces.map((surface) => ({
    ...surface,
    coordinates: [
      surface.coordinates[0].map((value) => x.fraction(value) * width),
      surface.coordinates[1].map((value) => (1 - y.fraction(value)) * height),
    ],
  }));
}

function sceneOf(domain: BuiltInDomain, values: DomainValues, options: FieldPixelsOptions): Scene {
  const surfaces = surfacesOf('values', domain, values, options);
  const colors = colorScale(extremesOn('values', surfaces), options);
  const [across, up] = (['xRange', 'yRange'] as const).map((key, d) =>
    options[key] === undefined
      ? widened(
          extremesOf(
            'domain',
            surfaces.map(({ coordinates }) => coordinates[d]),
          ),
        )
      : checkInterval(key, options[key]),
  );
  const aspect = (across[1] - across[0]) / (up[1] - up[0]);
  const fitted = (pixels: number): number => Math.min(Math.max(Math.round(pixels), 1), 4096);
  const wanted = options.height === undefined ? undefined : checkPixels('height', options.height);
  const width = checkPixels(
    'width',
    options.width ?? fitted(wanted ? wanted * aspect : Math.min(720, 440 * aspect)),
  );
  const height = wanted ?? fitted(width / aspect);
  const frame = { width, height, x: linearScale(across, width / 75), y: linearScale(up, height / 65) };
  return { frame, surfaces: inPixels(surfaces, frame), colors };
}

function levelsOf(name: string, extremes: Interval, levels: number | LineInput = 12): number[] {
  if (typeof levels === 'number') {
    // A line at an extreme, such as 0 on a wall, would follow round-off.
    const margin = 1e-6 * (extremes[1] - extremes[0]);
    const round = roundValues(widened(extremes), checkInteger(name, levels, 1, MAX_LEVELS));
    return round.filter((level) => level > extremes[0] + margin && level < extremes[1] - margin);
  }
  const list = toLine(name, levels);
  checkLimit(`the length of ${name}`, list.length, MAX_LEVELS);
  checkAllFinite(name, list);
  return [...list];
}

function strokes(lines: readonly Point[][], { width, height }: Frame, attributes: string): string {
  const reaches = (line: Point[], d: number, size: number): boolean =>
    line.some((point) => point[d] >= 0) && line.some((point) => point[d] <= size);
  const shown = lines.filter((line) => reaches(line, 0, width) && reaches(line, 1, height));
  return shown.length === 0 ? '' : `<path d="${shown.map(pathOf).join('')}" ${attributes}/>`;
}

function outline(domain: BuiltInDomain, { frame, surfaces }: Scene): Point[][] {
  if (domain.kind === 'tensor') return [];
  if (domain.kind === 'blocks') {
    return domain.blocks.flatMap(({ grid: { axes }, sides }) => {
      const x = [axes[0].from, axes[0].to].map((value) => frame.x.fraction(value) * frame.width);
      const y = [axes[1].from, axes[1].to].map((value) => (1 - frame.y.fraction(value)) * frame.height);
      const side = (k: number): Point[] =>
        k < 2 ? y.map((up) => [x[k], up]) : x.map((across) => [across, y[k - 2]]);
      return sides.flat().flatMap(({ kind }, k) => (kind === 'boundary' ? [side(k)] : []));
    });
  }
  // The two sides of a seam or a cut have their own points, in the same places.
  const [surface] = surfaces;
  const [x, y] = surface.coordinates;
  const first = new Map<string, number>();
  const twins = x.map((_, n) => {
    const place = `${x[n]} ${y[n]}`;
    if (!first.has(place)) first.set(place, n);
    return first.get(place) as number;
  });
  return cellSides({ ...surface, cellNodes: surface.cellNodes.map((n) => twins[n]) }, true);
}

function image(shades: Uint8Array, columns: number, palette: Uint8Array, box: string): string {
  const url = pngUrl(shades, columns, shades.length / columns, palette);
  return `<image ${box} preserveAspectRatio="none" xlink:href="${url}"/>`;
}

function fieldDocument(
  domain: BuiltInDomain,
  scene: Scene,
  options: ContourPlotOptions,
  layers: string[],
): string {
  const { frame, colors } = scene;
  const { width, height } = frame;
  const [across, up] = AXIS_NAMES.filter((name) => !(name in (options.slice ?? {})));
  const { xLabel = across, yLabel = up, label = '' } = options;
  const scale = linearScale(colors.range, height / 55);
  const box = `x="${width + 16}" width="14" height="${height}"`;
  const ramp = new Uint8Array(SHADES).map((_, k) => SHADES - 1 - k);
  const edge = 38 + tickLabelWidth(scale);
  const content = [
    image(ramp, 1, colors.palette, box),
    `<rect ${box} fill="none" stroke="${INK}"/>`,
    verticalTicks(scale, width + 30, height, 1),
    label === '' ? '' : uprightText(width + edge + 18, height / 2, xmlText('label', label)),
  ].join('');
  const inside = [...layers, strokes(outline(domain, scene), frame, `stroke="${INK}" stroke-width="1.3"`)];
  return svgDocument(frame, { ...options, xLabel, yLabel }, inside, {
    content,
    room: edge + (label ? 32 : 10),
  });
}

/**
 * Colours a field pixel by pixel, with linear interpolation. Pixels outside the domain, and in cells with a value
 * that is not finite, are transparent. The cost is linear in the cells and the pixels.
 *
 * @example
 * const { data, width, height } = fieldPixels(g, omega, { width: 512, range: [-5, 5] });
 * context.putImageData(new ImageData(data, width, height), 0, 0);
 */
export function fieldPixels(
  domain: BuiltInDomain,
  values: DomainValues,
  options: FieldPixelsOptions = {},
): RgbaPixels {
  checkOptions('fieldPixels options', options, PIXEL_KEYS);
  const { frame, surfaces, colors } = sceneOf(domain, values, options);
  const shades = rasterize(surfaces, frame.width, frame.height, colors);
  const data = new Uint8ClampedArray(4 * shades.length);
  for (let n = 0; n < shades.length; n++) {
    if (shades[n] === SHADES) continue;
    for (let c = 0; c < 3; c++) data[4 * n + c] = colors.palette[3 * shades[n] + c];
    data[4 * n + 3] = 255;
  }
  return { width: frame.width, height: frame.height, data };
}

/**
 * Draws a field with axes and a colour bar, as an SVG document. The colours are one embedded picture, so their
 * size depends on the pixels and not on the cells. Among contours of both signs, the negative are dashed.
 *
 * @example
 * fieldPlot(g, omega, { title: 'Cavity', label: 'vorticity', contours: { values: psi } });
 */
export function fieldPlot(
  domain: BuiltInDomain,
  values: DomainValues,
  options: FieldPlotOptions = {},
): string {
  checkOptions('fieldPlot options', options, [...SVG_KEYS, 'contours', 'showGrid']);
  const scene = sceneOf(domain, values, options);
  const { frame, surfaces, colors } = scene;
  const { width, height } = frame;
  const { contours, showGrid = false, slice } = options;
  const layers = [
    `<rect width="${width}" height="${height}" fill="#dfe2e6"/>`,
    image(
      rasterize(surfaces, width, height, colors),
      width,
      colors.palette,
      `width="${width}" height="${height}"`,
    ),
  ];
  const [red, green, blue] = colors.palette.subarray(3 * (SHADES >> 1));
  const ink = `stroke="${0.3 * red + 0.6 * green + 0.1 * blue > 140 ? INK : '#fff'}"`;
  if (checkBoolean('showGrid', showGrid)) {
    const sides = surfaces.flatMap((surface) => cellSides(surface, false));
    layers.push(strokes(sides, frame, `${ink} stroke-width="0.4" stroke-opacity="0.6"`));
  }
  if (contours !== undefined) {
    checkOptions('contours', contours, ['values', 'levels', 'at']);
    const { values: other = values, at = other === values ? options.at : undefined } = contours;
    const lined = inPixels(surfacesOf('contours.values', domain, other, { at, slice }), frame);
    const levels = levelsOf('contours.levels', extremesOn('contours.values', lined), contours.levels);
    const signed = levels.some((level) => level > 0);
    for (const level of levels) {
      const lines = lined.flatMap((surface) => contourLines(surface, level));
      const dashes = signed && level < 0 ? ' stroke-dasharray="4 2.5"' : '';
      layers.push(strokes(lines, frame, `${ink} stroke-width="0.8" stroke-opacity="0.85"${dashes}`));
    }
  }
  return fieldDocument(domain, scene, options, layers);
}

/** A map without the pale shades that would vanish as lines on white. */
const LINE_COLORS: Colormap = ['#123a78', '#2f8fc5', '#6b7280', '#e8833a', '#a3122a'];

/**
 * Draws lines of constant value, coloured by that value, as an SVG document.
 *
 * @example
 * contourPlot(g, streamFunction(flow), { levels: [-0.1, -0.05, -0.01, 1e-5], label: 'ψ' });
 */
export function contourPlot(
  domain: BuiltInDomain,
  values: DomainValues,
  options: ContourPlotOptions = {},
): string {
  checkOptions('contourPlot options', options, [...SVG_KEYS, 'levels']);
  const scene = sceneOf(domain, values, { ...options, colormap: options.colormap ?? LINE_COLORS });
  const { frame, surfaces, colors } = scene;
  const layers = levelsOf('levels', options.range ?? extremesOn('values', surfaces), options.levels).map(
    (level) => {
      const start = 3 * colors.shadeOf(level);
      const lines = surfaces.flatMap((surface) => contourLines(surface, level));
      return strokes(
        lines,
        frame,
        `stroke="rgb(${colors.palette.subarray(start, start + 3).join()})" stroke-width="1.4"`,
      );
    },
  );
  return fieldDocument(domain, scene, options, layers);
}
