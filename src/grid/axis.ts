import { type LineInput, toLine } from '../core/arrays.js';
import {
  checkAllFinite,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  invalid,
} from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_LINE_LENGTH } from '../core/limits.js';
import type { Mapping } from './mapping.js';

/** Where values sit along an axis: on the cell boundaries, or between them. */
export type Location = 'nodes' | 'centers';

/** A division of an interval into cells. Treat its arrays as read-only. */
export interface Axis {
  readonly cells: number;
  readonly from: number;
  readonly to: number;
  readonly periodic: boolean;
  /** `cells + 1` positions; a periodic axis leaves out the last, which repeats the first. */
  readonly nodes: Float64Array;
  /** `cells` positions, halfway between the nodes in the mapping's uniform coordinate. */
  readonly centers: Float64Array;
  /** True when built with neither a mapping nor a node list. */
  readonly uniform: boolean;
  /** The mean cell width. */
  readonly spacing: number;
  readonly mapping?: Mapping;
}

/** An axis of equal or mapped cells. */
export interface AxisOptions {
  readonly cells: number;
  /** Default 0. */
  readonly from?: number;
  /** Default 1. */
  readonly to?: number;
  readonly periodic?: boolean;
  /** A bare function stands for the `position` of a mapping. */
  readonly mapping?: Mapping | ((s: number) => number);
}

/** An axis through given nodes. */
export interface NodeListOptions {
  /** Increasing, with both ends of the interval, on a periodic axis too. */
  readonly nodes: LineInput;
  readonly periodic?: boolean;
}

/**
 * Builds an axis from a number of cells and an optional mapping, or from a list of nodes.
 *
 * @example
 * axis({ cells: 64, from: 0, to: 2 * Math.PI, periodic: true });
 * axis({ cells: 48, from: -1, to: 1, mapping: tanhMapping(2) });
 * axis({ nodes: [0, 0.1, 0.3, 0.6, 1] });
 */
export function axis(options: AxisOptions | NodeListOptions): Axis {
  const listed = typeof options === 'object' && options !== null && 'nodes' in options;
  checkOptions(
    'axis options',
    options,
    listed ? ['nodes', 'periodic'] : ['cells', 'from', 'to', 'periodic', 'mapping'],
  );
  const periodic = checkBoolean('periodic', options.periodic ?? false);
  return listed ? listedAxis(options.nodes, periodic) : mappedAxis(options, periodic);
}

function listedAxis(list: LineInput, periodic: boolean): Axis {
  const nodes = toLine('nodes', list);
  if (nodes.length < 2) throw invalid('nodes', 'a list of 2 or more positions', list);
  checkLimit('cells', nodes.length - 1, MAX_LINE_LENGTH);
  checkAllFinite('nodes', nodes);
  const centers = nodes.slice(1).map((right, i) => nodes[i] / 2 + right / 2);
  return assemble('nodes', nodes, centers, { periodic, uniform: false });
}

function mappedAxis(options: AxisOptions, periodic: boolean): Axis {
  const cells = checkInteger('cells', options.cells, 1);
  checkLimit('cells', cells, MAX_LINE_LENGTH);
  const mapping = options.mapping === undefined ? undefined : toMapping(options.mapping);
  const [from, to] = mapping?.unbounded ? wholeLine(options, periodic) : interval(options);
  const place = (s: number): number => {
    const position = mapping ? checkFinite(`mapping at s = ${s}`, mapping.position(s)) : s;
    return mapping?.unbounded ? position : from + (to - from) * position;
  };
  const nodes = new Float64Array(cells + 1).map((_, i) =>
    i === 0 ? from : i === cells ? to : place(i / cells),
  );
  const centers = new Float64Array(cells).map((_, i) => place((i + 0.5) / cells));
  const name = mapping ? `the nodes of mapping '${mapping.name}'` : 'nodes';
  return assemble(name, nodes, centers, { periodic, uniform: !mapping, mapping });
}

function interval({ from = 0, to = 1 }: AxisOptions): [number, number] {
  if (checkFinite('from', from) >= checkFinite('to', to)) throw invalid('to', `above from (${from})`, to);
  checkFinite('to - from', to - from);
  return [from, to];
}

function wholeLine({ from = -Infinity, to = Infinity }: AxisOptions, periodic: boolean): [number, number] {
  if (from !== -Infinity) throw invalid('from', '-Infinity with an unbounded mapping', from);
  if (to !== Infinity) throw invalid('to', 'Infinity with an unbounded mapping', to);
  if (periodic) throw invalid('periodic', 'false with an unbounded mapping', periodic);
  return [from, to];
}

function toMapping(input: Mapping | ((s: number) => number)): Mapping {
  const mapping: Mapping = typeof input === 'function' ? { name: 'function', position: input } : input;
  checkFunction('mapping.position', mapping?.position);
  for (const s of mapping.unbounded ? [] : [0, 1]) {
    const position = mapping.position(s);
    if (!(Math.abs(position - s) <= 1e-12)) throw invalid(`mapping at s = ${s}`, String(s), position);
  }
  return mapping;
}

function assemble(
  name: string,
  nodes: Float64Array,
  centers: Float64Array,
  kind: Pick<Axis, 'periodic' | 'uniform' | 'mapping'>,
): Axis {
  const cells = centers.length;
  for (let i = 0; i < cells; i++) {
    if (nodes[i] < centers[i] && centers[i] < nodes[i + 1]) continue;
    const cause =
      nodes[i] === nodes[i + 1]
        ? `node ${i + 1} repeats ${nodes[i]}`
        : nodes[i] > nodes[i + 1]
          ? `node ${i + 1} (${nodes[i + 1]}) lies before node ${i} (${nodes[i]})`
          : `the center of cell ${i} (${centers[i]}) is not between ${nodes[i]} and ${nodes[i + 1]}`;
    throw new PadeflowError('INVALID_ARGUMENT', `${name} must increase strictly; ${cause}`);
  }
  const from = nodes[0];
  const to = nodes[cells];
  const kept = nodes.slice(0, kind.periodic ? cells : cells + 1);
  return Object.freeze({ cells, from, to, nodes: kept, centers, spacing: (to - from) / cells, ...kind });
}

export function checkAxis(name: string, value: unknown): Axis {
  const candidate = value as Axis | undefined;
  if (!(candidate?.nodes instanceof Float64Array && candidate.centers instanceof Float64Array)) {
    throw invalid(name, 'an axis made by axis()', value);
  }
  return candidate;
}

export function checkLocation(name: string, value: unknown): Location {
  return checkChoice(name, value, ['nodes', 'centers']);
}

/** Point `index` of a location in the uniform coordinate, counted in cells from the start. */
export function cellCoordinate(at: Location, index: number): number {
  return at === 'nodes' ? index : index + 0.5;
}

/** First and second derivative of position with respect to the cell coordinate, if the mapping has them. */
export function metricsOf(
  line: Axis,
  at: Location,
): { slope: Float64Array; curvature: Float64Array } | undefined {
  const { mapping, cells } = line;
  if (line.uniform) return { slope: line[at].map(() => line.spacing), curvature: line[at].map(() => 0) };
  if (!mapping?.slope || !mapping.curvature) return undefined;
  const length = mapping.unbounded ? 1 : line.to - line.from;
  const s = line[at].map((_, i) => cellCoordinate(at, i) / cells);
  return {
    slope: s.map((value) => ((mapping.slope?.(value) ?? NaN) * length) / cells),
    curvature: s.map((value) => ((mapping.curvature?.(value) ?? NaN) * length) / cells ** 2),
  };
}
