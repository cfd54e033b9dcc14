import type { ArrayInput, DoubleArray } from '../../core/arrays.js';
import type { Location } from '../../grid/axis.js';
import type { Field } from '../../grid/field.js';
import type { AxisName, Grid } from '../../grid/grid.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import type { AccuracyOptions } from '../derivative.js';
import type { LocatedAt } from '../line-operator.js';
import type { ConvectionForm } from './convection.js';
import type { VectorLayout } from './layouts.js';

/** As for a line operator. At a plane of `'symmetry'` the normal component is odd, and all else is even. */
export type VectorEnd = 'oneSided' | 'fullOrder' | 'symmetry';

export interface VectorCalculusOptions<Layout extends VectorLayout = VectorLayout>
  extends AccuracyOptions,
    ExecutionOptions {
  /** Default `'collocated'`. */
  readonly layout?: Layout;
  /** For all bounded axes, or by axis and end. Default `'oneSided'`. */
  readonly ends?: VectorEnd | { readonly [Name in AxisName]?: VectorEnd | readonly [VectorEnd, VectorEnd] };
}

/** With `out`, which must not overlap the input, a call allocates no field once it has run before. */
export interface ScalarResultOptions {
  readonly out?: DoubleArray;
}

export interface VectorResultOptions {
  readonly out?: readonly DoubleArray[];
}

export interface ConvectionOptions extends VectorResultOptions {
  /** Default `'skewSymmetric'`. */
  readonly form?: ConvectionForm;
}

type ScalarAt<Layout> = Layout extends 'collocated' ? 'nodes' : 'centers';
type ScalarField<Layout> = Field<readonly ScalarAt<Layout>[]>;
type VectorField<Layout> = Layout extends 'mac' ? Field[] : Field<readonly 'nodes'[]>[];

/** Unknown, unless the type of a field puts it elsewhere along one of the axes. */
type LocatedAlongAll<Input, X extends Location, Y extends Location, Z extends Location> =
  Input extends Field<infer At>
    ? LocatedAt<Input, 0, X> &
        ('1' extends keyof At ? LocatedAt<Input, 1, Y> : unknown) &
        ('2' extends keyof At ? LocatedAt<Input, 2, Z> : unknown)
    : unknown;

type Scalar<Input, Layout> = Input &
  LocatedAlongAll<Input, ScalarAt<Layout>, ScalarAt<Layout>, ScalarAt<Layout>>;

type ComponentAt<Layout, Component, Dim> = Layout extends 'mac'
  ? Component extends Dim
    ? 'nodes'
    : Component extends string
      ? 'centers'
      : Location
  : 'nodes';

type Vector<Input, Layout> = Input & {
  readonly [C in keyof Input]: LocatedAlongAll<
    Input[C],
    ComponentAt<Layout, C, '0'>,
    ComponentAt<Layout, C, '1'>,
    ComponentAt<Layout, C, '2'>
  >;
};

/** The differential operators of one layout on one grid. A vector is a list of one array per axis. */
export interface VectorCalculus<Layout extends VectorLayout = VectorLayout> {
  readonly domain: Grid;
  readonly layout: Layout;
  /** Where things sit, as `sample` and `field` take it. Vectors and curls have one entry per component. */
  readonly at: {
    readonly scalar: readonly Location[];
    readonly vector: readonly (readonly Location[])[];
    readonly curl: readonly (readonly Location[])[];
  };
  gradient<Input extends ArrayInput>(
    scalar: Scalar<Input, Layout>,
    options?: VectorResultOptions,
  ): VectorField<Layout>;
  divergence<const Input extends readonly ArrayInput[]>(
    vector: Vector<Input, Layout>,
    options?: ScalarResultOptions,
  ): ScalarField<Layout>;
  /** Three components in 3D, and one in 2D. They sit with the scalars or, in the MAC layout, on the edges. */
  curl<const Input extends readonly ArrayInput[]>(
    vector: Vector<Input, Layout>,
    options?: VectorResultOptions,
  ): Field[];
  /** The sum of second derivatives, which damps the two-cell wave and is not divergence(gradient). */
  laplacian<Input extends ArrayInput>(
    scalar: Scalar<Input, Layout>,
    options?: ScalarResultOptions,
  ): ScalarField<Layout>;
  vectorLaplacian<const Input extends readonly ArrayInput[]>(
    vector: Vector<Input, Layout>,
    options?: VectorResultOptions,
  ): VectorField<Layout>;
  /** (u · ∇) u. */
  convection<const Input extends readonly ArrayInput[]>(
    velocity: Vector<Input, Layout>,
    options?: ConvectionOptions,
  ): VectorField<Layout>;
}
