import { type DoubleArray, isNdArray } from '../../core/arrays.js';
import { checkChoice, checkFinite, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type FlowState, statePartsOf } from '../../flow/run/state.js';
import type { Location } from '../../grid/axis.js';
import { locate } from '../../grid/field.js';
import type { Placement } from '../../grid/grid.js';
import { type BuiltInDomain, checkDomain, type DomainValues, isList } from '../domains.js';
import { namedEntries, xmlText } from '../text.js';
import { type Component, type Dataset, datasetOf } from './datasets.js';
import { VtkDocument } from './document.js';

/** Scalars, and vectors as lists of their components, by name. */
export type VtkFields = Readonly<Record<string, DomainValues | readonly DomainValues[]>>;

export interface WriteVtkOptions {
  /** Stored as `TimeValue`, which ParaView shows. */
  readonly time?: number;
  /** Of the fields. Default `'float64'`, which positions always have. */
  readonly dtype?: 'float64' | 'float32';
  /** Where all plain arrays lie. Default: where their shapes say, and on a periodic axis at the nodes. */
  readonly at?: Placement;
}

export interface WriteFlowVtkOptions extends Omit<WriteVtkOptions, 'time'> {
  /** More fields, such as `{ vorticity: vorticity(flow) }`. */
  readonly fields?: VtkFields;
}

export interface VtkFile {
  /** What the file's name must end with, since viewers choose their reader by it. */
  readonly extension: '.vtr' | '.vts' | '.vtu';
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** One file of a time series. */
export interface VtkSeriesEntry {
  readonly time: number;
  /** Its path from the folder of the series file. */
  readonly file: string;
}

const EXTENSIONS = { RectilinearGrid: '.vtr', StructuredGrid: '.vts', UnstructuredGrid: '.vtu' } as const;
const GHOSTS = 'vtkGhostType';
const HIDDEN_CELL = 32;

function componentsOf(
  name: string,
  domain: BuiltInDomain,
  dataset: Dataset,
  values: unknown,
  at?: Placement,
): Component[] {
  // On a block domain, a list of two-dimensional arrays is one component.
  const byBlock = (first: unknown): boolean =>
    domain.kind === 'blocks' && isNdArray(first) && first.shape.length === 2;
  if (!isList(values) || byBlock(values[0])) return [dataset.component(name, values, at)];
  const components = values.map((part, c) => dataset.component(`${name}[${c}]`, part, at));
  if (!dataset.averages && components.some((part) => part.at !== components[0].at))
    throw new PadeflowError(
      'SHAPE_MISMATCH',
      `${name} must have all components at the nodes or all at the centers; got both`,
    );
  return components;
}

/**
 * A VTK XML file for ParaView or VisIt, of at most 2 GiB. Values at the nodes become point data, and those at the
 * centers cell data. Staggered values are averaged into the cells. A plane vector gains a third component of 0.
 *
 * @example
 * const { bytes, extension } = writeVtk(g, { pressure: p, velocity: [u, v] });
 * await writeFile(`cavity${extension}`, bytes);
 */
export function writeVtk(
  domain: BuiltInDomain,
  fields: VtkFields = {},
  options: WriteVtkOptions = {},
): VtkFile {
  checkDomain(domain);
  checkOptions('writeVtk options', options, ['time', 'dtype', 'at']);
  const single = checkChoice('dtype', options.dtype ?? 'float64', ['float64', 'float32']) === 'float32';
  const time = options.time === undefined ? undefined : checkFinite('time', options.time);
  const dataset = datasetOf(domain);
  const { type, counts, cells, hidden } = dataset;
  const document = new VtkDocument();
  const tags: Record<Location, string[]> = { nodes: [], centers: [] };
  for (const [name, values] of namedEntries('fields', fields)) {
    if (name === '' || name === GHOSTS)
      throw invalid('the name of a field', `other than '' and '${GHOSTS}'`, name);
    const components = componentsOf(`fields.${name}`, domain, dataset, values, options.at);
    const at = components.some((part) => part.at === 'centers') ? 'centers' : 'nodes';
    const step = components.length === 2 ? 3 : components.length;
    const fill = (out: Float64Array): void => {
      for (const [c, part] of components.entries()) part.fill(out, step, c, at);
    };
    tags[at].push(document.reals(name, counts[at], step, fill, single));
  }
  if (hidden)
    tags.centers.push(
      document.integers(
        GHOSTS,
        hidden.map((flag) => flag * HIDDEN_CELL),
      ),
    );
  const extent = cells && [0, 1, 2].map((dim) => `0 ${cells[dim] ?? 0}`).join(' ');
  const markup = [
    extent ? `<${type} WholeExtent="${extent}">` : `<${type}>`,
    time !== undefined &&
      `<FieldData><DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray></FieldData>`,
    extent
      ? `<Piece Extent="${extent}">`
      : `<Piece NumberOfPoints="${counts.nodes}" NumberOfCells="${counts.centers}">`,
    ...['<PointData>', ...tags.nodes, '</PointData>'],
    ...['<CellData>', ...tags.centers, '</CellData>'],
    dataset.geometry(document),
    `</Piece>\n</${type}>`,
  ];
  return { extension: EXTENSIONS[type], bytes: document.finish(type, markup.filter(Boolean).join('\n')) };
}

/**
 * A VTK XML file of a flow's time, velocity, pressure and scalars, moved to the nodes by its method's own interpolation.
 *
 * @example
 * const { bytes, extension } = writeFlowVtk(flow, { fields: { q: qCriterion(flow) } });
 */
export function writeFlowVtk(flow: FlowState, options: WriteFlowVtkOptions = {}): VtkFile {
  const { calculus } = statePartsOf(flow).fields;
  checkOptions('writeFlowVtk options', options, ['fields', 'dtype', 'at']);
  const nodes = flow.velocity.map((): Location => 'nodes');
  const atNodes = (values: DoubleArray): DoubleArray => locate(calculus.collocate(values, flow.time), nodes);
  const entries: [string, unknown][] = [
    ['velocity', flow.velocity.map(atNodes)],
    ['pressure', atNodes(flow.pressure)],
    ...Object.entries(flow.scalars).map(([name, values]): [string, unknown] => [name, atNodes(values)]),
    ...namedEntries('fields', options.fields ?? {}),
  ];
  const names = entries.map(([name]) => name);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated !== undefined)
    throw invalid('the name of a field', "other than those of the flow's own", repeated);
  const fields = Object.fromEntries(entries) as VtkFields;
  return writeVtk(flow.domain as BuiltInDomain, fields, {
    time: flow.time,
    dtype: options.dtype,
    at: options.at,
  });
}

/**
 * The text of a `.pvd` file, which ParaView plays as an animation of the files that it lists.
 *
 * @example
 * await writeFile('wake.pvd', writeVtkSeries([{ time: 0, file: 'wake-0.vtr' }, { time: 0.5, file: 'wake-1.vtr' }]));
 */
export function writeVtkSeries(entries: readonly VtkSeriesEntry[]): string {
  if (!Array.isArray(entries)) throw invalid('entries', 'a list of { time, file }', entries);
  const lines = Array.from(entries, (entry, k) => {
    checkOptions(`entries[${k}]`, entry, ['time', 'file']);
    const before = entries[k - 1]?.time ?? -Infinity;
    if (checkFinite(`entries[${k}].time`, entry.time) <= before)
      throw invalid(`entries[${k}].time`, `above ${before}`, entry.time);
    const file = xmlText(`entries[${k}].file`, entry.file);
    if (!/\.vt[a-z]$/.test(file))
      throw invalid(`entries[${k}].file`, 'a path that ends with the extension of its VTK file', entry.file);
    return `<DataSet timestep="${entry.time}" part="0" file="${file}"/>\n`;
  });
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n${lines.join('')}</Collection>\n</VTKFile>\n`;
}
