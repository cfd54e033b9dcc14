// The methods that the comparison and the playground offer, each with its default options.
import {
  adiProjection,
  adjointSplitting,
  approximateFactorization,
  axis,
  blendedPressure,
  blockDomain,
  blockProjection,
  type Capability,
  collocatedFactorized,
  collocatedSmac,
  collocatedSpectral,
  compactVolumes,
  compactVolumesNewton,
  curvilinearGrid,
  type FlowMethod,
  fourierGalerkin,
  grid,
  gridMesh,
  halfStaggered,
  hermitianCompressibility,
  hermitianFourier,
  leastSquaresVolumes,
  type MethodInfo,
  multigridCorrection,
  overlappingVolumes,
  pressureGradientBdf,
  pressureGradientNewton,
  type SteadyMethod,
  stabilizedElements,
  staggeredCompact,
  staggeredCorrection,
  upwindMultigrid,
  vectorSplitting,
} from 'padeflow';
import type { BuiltInDomain } from 'padeflow/io';

// Both lists follow src/flow/methods/alternatives.ts, and test/examples/methods.test.ts holds them to it. They leave out
// spatialFreeShear and poloidalToroidal, which each solve one kind of flow.
export const TIME_STEPPING_METHODS: readonly FlowMethod[] = [
  halfStaggered(),
  collocatedSpectral(),
  staggeredCorrection(),
  multigridCorrection(),
  staggeredCompact(),
  blockProjection(),
  hermitianFourier(),
  collocatedFactorized(),
  adiProjection(),
  adjointSplitting(),
  compactVolumes(),
  pressureGradientBdf(),
  collocatedSmac(),
  overlappingVolumes(),
  stabilizedElements(),
  fourierGalerkin(),
];

export const STEADY_METHODS: readonly SteadyMethod[] = [
  vectorSplitting(),
  compactVolumesNewton(),
  upwindMultigrid(),
  pressureGradientNewton(),
  blendedPressure(),
  approximateFactorization(),
  hermitianCompressibility(),
  leastSquaresVolumes(),
];

export function canHandle({ name, capabilities }: MethodInfo, needs: readonly Capability[]): boolean {
  // This one needs exactly one bounded axis, which its capabilities do not say.
  const channel = needs.includes('periodic') && (needs.includes('wall') || needs.includes('freeSlip'));
  return needs.every((need) => capabilities.includes(need)) && (name !== 'collocatedFactorized' || channel);
}

/** The kind of domain that a method is made for. */
export const domainKindOf = ({ capabilities }: MethodInfo): BuiltInDomain['kind'] =>
  (['mesh', 'curvilinear', 'blocks'] as const).find((kind) => capabilities.includes(kind)) ?? 'tensor';

export interface Square {
  /** Along each side; even. */
  readonly cells: number;
  readonly length?: number;
  /** Along x and y. */
  readonly periodic?: readonly [boolean, boolean];
}

/** The same uniform cells in the method's own kind of domain. Its sides always go by the keys `x` and `y`. */
export function squareFor(method: MethodInfo, { cells, length = 1, periodic }: Square): BuiltInDomain {
  const square = grid(...[0, 1].map((dim) => axis({ cells, to: length, periodic: periodic?.[dim] })));
  switch (domainKindOf(method)) {
    case 'mesh':
      return gridMesh(square);
    case 'curvilinear':
      return curvilinearGrid({ grid: square });
    case 'blocks': {
      const halves = [0, length / 2].map((from) => axis({ cells: cells / 2, from, to: from + length / 2 }));
      return blockDomain({ x: halves, y: halves });
    }
    default:
      return square;
  }
}
