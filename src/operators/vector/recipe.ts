// Records a formula in derivatives, interpolations and products as a list of sweeps, to be run many times.
import { type Strided, sizeOf, withEntry, wrap } from '../../core/arrays.js';
import type { Location } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import { ProgramBuilder } from '../../kernels/builder.js';
import { type LineMap, rowsMap, scaleMap } from '../../kernels/line-map.js';
import { identityRows } from '../../kernels/sparse-rows.js';
import type { Sweep } from '../../kernels/sweep.js';

/** Where a quantity sits, and along which axes it changes sign in a plane of symmetry. */
export interface Place {
  readonly at: readonly Location[];
  readonly odd: readonly boolean[];
}

/** An array of a recipe. Those of the caller get their data at each call. */
export interface Quantity extends Place {
  readonly view: { -readonly [Key in keyof Strided]: Strided[Key] };
}

/** factor · times · (a derivative of `source`), to be evaluated at some place. */
export interface Term {
  readonly source: Quantity;
  /** The axis of the derivative. Left out, the term is only interpolated. */
  readonly along?: number;
  /** Default 1. */
  readonly degree?: number;
  readonly factor?: number;
  /** It sits where the term is evaluated. */
  readonly times?: Quantity;
}

/** The map of a derivative or an interpolation along one axis, for an input of the given parity. */
export type MapSource = (dim: number, degree: number, from: Location, to: Location, odd: boolean) => LineMap;

export const UNBOUND: Float64Array = /* @__PURE__ */ new Float64Array(0);

export class Recipe {
  readonly sweeps: Sweep[] = [];
  private readonly written: Set<Quantity> = new Set();
  private used: number = 0;

  /** @param scratch Work arrays, which recipes that never run at once may share. It grows as needed. */
  constructor(
    private readonly domain: Grid,
    private readonly mapOf: MapSource,
    private readonly scratch: Float64Array[],
  ) {}

  /** An array that the caller supplies. */
  external({ at, odd }: Place): Quantity {
    return { at, odd, view: { data: UNBOUND, shape: this.domain.shape(at), stride: [], offset: 0 } };
  }

  /** A work array, which lasts until the enclosing `scope` ends. */
  temporary({ at, odd }: Place): Quantity {
    this.scratch[this.used] ??= new Float64Array(sizeOf(this.domain.shape()));
    return { at, odd, view: wrap(this.scratch[this.used++], this.domain.shape(at)) };
  }

  scope(record: () => void): void {
    const { used } = this;
    record();
    this.used = used;
  }

  /** The sum of terms at `at`. A bare quantity that is there already costs nothing. */
  evaluate(at: readonly Location[], ...terms: Term[]): Quantity {
    const [{ source, along, degree = 1, factor, times }] = terms;
    const bare = terms.length === 1 && along === undefined && factor === undefined && !times;
    if (bare && source.at.every((location, dim) => location === at[dim])) return source;
    const odd = source.odd.map(
      (own, dim) => (own !== (dim === along && degree === 1)) !== (times?.odd[dim] ?? false),
    );
    const result = this.temporary({ at, odd });
    for (const term of terms) this.add(result, term);
    return result;
  }

  /** Adds a term to `target`, which starts from 0. It takes one sweep for each axis along which something changes. */
  add(target: Quantity, { source, along, degree = 1, factor = 1, times }: Term): void {
    const dims = target.at.flatMap((to, dim) => (dim === along || to !== source.at[dim] ? [dim] : []));
    const mapAlong = (dim: number): LineMap =>
      this.mapOf(dim, dim === along ? degree : 0, source.at[dim], target.at[dim], source.odd[dim]);
    this.scope(() => {
      let current = source;
      for (const dim of dims.slice(0, -1)) {
        const next = this.temporary({ at: withEntry(current.at, dim, target.at[dim]), odd: source.odd });
        this.sweep(dim, mapAlong(dim), current, next);
        current = next;
      }
      const dim = dims.at(-1) ?? 0;
      const map = dims.length > 0 ? mapAlong(dim) : rowsMap(identityRows(target.view.shape[dim]));
      this.sweep(dim, scaleMap(map, factor), current, target, times);
    });
  }

  private sweep(dim: number, map: LineMap, source: Quantity, target: Quantity, times?: Quantity): void {
    const builder = new ProgramBuilder();
    const mapped = builder.apply(map, builder.load(0, map.inputs));
    const result = times ? builder.multiply(mapped, builder.load(2, map.outputs)) : mapped;
    if (this.written.has(target)) builder.addTo(1, result);
    else builder.store(1, result);
    this.written.add(target);
    const fields = [source.view, target.view, ...(times ? [times.view] : [])];
    this.sweeps.push({ program: builder.build(), dim, fields });
  }
}
