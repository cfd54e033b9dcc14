// The artificial viscosity fluxes of Sidilkover and Ascher, section 3, for cells of any aspect ratio.
import { type ArrayInput, copyOf } from '../core/arrays.js';
import { checkChoice, checkNonNegative, checkOptions, invalid } from '../core/checks.js';
import { type Field, field, locatedView } from '../grid/field.js';
import { checkGrid, type Grid } from '../grid/grid.js';

/**
 * `'upwind'` is of order 1. `'N'` narrows its stencil, `'Z'` has no cross-stream diffusion of order 1, and `'T'`
 * uses the pressure gradient to reach order 2. The variants with a C use continuity for the normal flux.
 */
export type UpwindFluxName = 'upwind' | 'N' | 'NC' | 'Z' | 'ZC' | 'T' | 'TC';

const NAMES: readonly UpwindFluxName[] = ['upwind', 'N', 'NC', 'Z', 'ZC', 'T', 'TC'];

/** Below this ratio of the velocities along and through a face, differences along the face turn from upwind to central. */
const GRAZING = 1 / 8;

export const checkFluxName = (flux: unknown): UpwindFluxName => checkChoice('flux', flux, NAMES);

/**
 * The difference at `k` toward the node `aside` before it, or with `share` below 1 partly toward the node after it. A
 * sudden switch of sides would leave the equations without a solution wherever the flow follows a grid line.
 */
function crossDifference(data: Float64Array, k: number, aside: number, share: number): number {
  return share * (data[k] - data[k - aside]) + (1 - share) * (data[k + aside] - data[k]);
}

/** Evaluates fluxes in an array that holds u, v and p at the nodes, `size` apart, with rows `row` apart. */
export class FaceFlux {
  /** How many of the corrections N, Z and T apply. */
  private readonly corrections: number;
  private readonly byContinuity: boolean;

  constructor(
    name: UpwindFluxName,
    private readonly viscosity: number,
    private readonly spacings: readonly number[],
  ) {
    this.corrections = 'uNZT'.indexOf(name[0]);
    this.byContinuity = name.endsWith('C');
  }

  /** The flux of component `c` through the face between node `low` and the next one along `dim`. */
  at(data: Float64Array, size: number, row: number, low: number, dim: number, c: number): number {
    const high = low + (dim === 0 ? row : 1);
    const h = this.spacings[dim];
    const a = (data[dim * size + low] + data[dim * size + high]) / 2;
    const speed = Math.abs(a);
    // Eq. 3.5: nothing is added below a cell Reynolds number of 2.
    const excess = speed - (2 * this.viscosity) / h;
    if (excess <= 0) return 0;
    const w = c * size;
    let flux = speed * (data[w + high] - data[w + low]);
    if (this.corrections === 0) return (excess / speed / 2) * flux;

    const other = (1 - dim) * size;
    const aspect = h / this.spacings[1 - dim];
    const b = (aspect * (data[other + low] + data[other + high])) / 2;
    const sigma = a < 0 ? -1 : 1;
    const tau = b < 0 ? -1 : 1;
    const upstream = a < 0 ? high : low;
    const aside = tau * (dim === 0 ? 1 : row);
    const share = Math.min(1, 0.5 + Math.abs(b) / (2 * GRAZING * speed));
    if (this.byContinuity && c === dim) {
      flux += tau * speed * aspect * crossDifference(data, other + upstream, aside, share);
      return (excess / speed / 2) * flux;
    }
    const beta = Math.min(1, speed / Math.abs(b));
    flux += sigma * beta * Math.abs(b) * (data[w + upstream] - data[w + upstream - aside]);
    if (this.corrections >= 2) flux -= (1 - beta) * speed * (data[w + high - aside] - data[w + low - aside]);
    if (this.corrections === 3) {
      const p = 2 * size;
      const rise =
        c === dim
          ? data[p + high] - data[p + low]
          : tau * aspect * crossDifference(data, p + upstream, aside, share);
      flux += sigma * beta * rise;
    }
    return (excess / speed / 2) * flux;
  }
}

export interface UpwindFluxOptions {
  /** Default `'TC'`. */
  readonly flux?: UpwindFluxName;
  /** The fluxes are weighted by max(0, 1 - 2ν / (h |face velocity|)). Default 0. */
  readonly viscosity?: number;
}

export interface UpwindFluxes {
  /**
   * Entry [c][dim] is the flux of component c along `dim`, at the centers of that axis and the nodes of the other.
   * Only `'T'` and `'TC'` need the pressure.
   */
  apply(velocity: readonly ArrayInput[], pressure?: ArrayInput): Field[][];
}

/**
 * The narrow-stencil upwind fluxes of Sidilkover and Ascher, on a uniform plane grid. Central differences of
 * u · ∇u + ∇p, less the divergence of these fluxes, are a stable scheme at any Reynolds number. Values beyond a
 * side are extrapolated quadratically. It costs O(1) per node.
 *
 * @example
 * const [[uAlongX, uAlongY], [vAlongX, vAlongY]] = upwindFluxes(g, { flux: 'TC' }).apply([u, v], p);
 */
export function upwindFluxes(domain: Grid, options: UpwindFluxOptions = {}): UpwindFluxes {
  const { axes } = checkGrid('domain', domain);
  checkOptions('upwindFluxes options', options, ['flux', 'viscosity']);
  if (axes.length !== 2 || axes.some(({ uniform, cells }) => !uniform || cells < 2))
    throw invalid('domain', 'a grid of two uniform axes with 2 or more cells', domain, 'UNSUPPORTED');
  const name = checkFluxName(options.flux ?? 'TC');
  const spacings = axes.map(({ spacing }) => spacing);
  const flux = new FaceFlux(name, checkNonNegative('viscosity', options.viscosity ?? 0), spacings);
  const size = axes[0].nodes.length * axes[1].nodes.length;
  return {
    apply(velocity, pressure): Field[][] {
      if (!Array.isArray(velocity) || velocity.length !== 2)
        throw invalid('velocity', '2 arrays, one per component', velocity);
      const data = new Float64Array(3 * size);
      const inputs = pressure !== undefined || name.startsWith('T') ? [...velocity, pressure] : velocity;
      for (const [k, input] of inputs.entries()) {
        const view = locatedView(k < 2 ? `velocity[${k}]` : 'pressure', input, domain, ['nodes', 'nodes']);
        data.set(copyOf(view).data, k * size);
      }
      const patch = new Float64Array(27);
      return [0, 1].map((c) =>
        [0, 1].map((dim) => {
          const result = field(domain, { at: dim === 0 ? ['centers', 'nodes'] : ['nodes', 'centers'] });
          for (let i = 0, n = 0; i < result.shape[0]; i++) {
            for (let j = 0; j < result.shape[1]; j++) {
              gatherPatch(domain, data, i, j, patch);
              result.data[n++] = flux.at(patch, 9, 3, 4, dim, c);
            }
          }
          return result;
        }),
      );
    },
  };
}

function alongRow(data: Float64Array, start: number, j: number, count: number, periodic: boolean): number {
  if (j >= 0 && j < count) return data[start + j];
  if (periodic) return data[start + ((j + count) % count)];
  const step = j < 0 ? 1 : -1;
  return 3 * (data[start + j + step] - data[start + j + 2 * step]) + data[start + j + 3 * step];
}

/** Copies the 3 × 3 nodes around (i, j) of three fields, with quadratic extrapolation beyond a side. */
export function gatherPatch(
  { axes }: Grid,
  data: Float64Array,
  i: number,
  j: number,
  patch: Float64Array,
): void {
  const rows = axes[0].nodes.length;
  const columns = axes[1].nodes.length;
  for (let k = 0; k < 9; k++) {
    const first = ((k / 3) | 0) * rows;
    const a = i + (k % 3) - 1;
    const within = axes[0].periodic || (a >= 0 && a < rows);
    const start = (first + (within ? (a + rows) % rows : a)) * columns;
    const step = a < 0 ? columns : -columns;
    const { periodic } = axes[1];
    for (let b = j - 1, at = 3 * k; b <= j + 1; b++) {
      patch[at++] = within
        ? alongRow(data, start, b, columns, periodic)
        : 3 * alongRow(data, start + step, b, columns, periodic) -
          3 * alongRow(data, start + 2 * step, b, columns, periodic) +
          alongRow(data, start + 3 * step, b, columns, periodic);
    }
  }
}
