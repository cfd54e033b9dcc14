// The flows of the playground. Lengths and speeds are 1, so the viscosity is one over the Reynolds number.
import {
  axis,
  convectiveOutflow,
  type FlowMethod,
  type FlowProblem,
  type FlowState,
  forceOn,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  movingWall,
  noSlip,
  oGrid,
  roundBody,
} from 'padeflow';
import type { BuiltInDomain } from 'padeflow/io';
import { canHandle, domainKindOf, squareFor } from '../lib/methods.js';

type Interval = readonly [number, number];

/** The values on offer, and the one to begin with. */
export interface Choices {
  readonly values: readonly number[];
  readonly first: number;
}

export interface FlowCase {
  readonly title: string;
  readonly description: string;
  readonly reynolds: Choices;
  readonly cells: Choices;
  /** The part of the domain that is drawn. */
  readonly view: { readonly xRange: Interval; readonly yRange: Interval };
  /** The radius of a solid disk at the origin. */
  readonly bodyRadius?: number;
  /** The magnitudes at the ends of the colours. */
  readonly reach: { readonly vorticity: number; readonly u: number; readonly v: number };
  /** The most units of time that pass in a second. */
  readonly pace: number;
  readonly monitor: { readonly label: string; of(flow: FlowState): number };
  suits(method: FlowMethod): boolean;
  problem(method: FlowMethod, cells: number): Omit<FlowProblem<BuiltInDomain>, 'viscosity'>;
}

export type CaseName = 'cavity' | 'cylinder' | 'shear';

const RADIUS = 0.5;
const UNIT_SQUARE: FlowCase['view'] = { xRange: [0, 1], yRange: [0, 1] };
const ENERGY: FlowCase['monitor'] = { label: 'kinetic energy', of: kineticEnergy };
const SIZES = [32, 48, 64, 96, 128, 192, 256];

const cavity: FlowCase = {
  title: 'Cavity',
  description: 'The lid of a square box slides to the right. Its speed falls smoothly to 0 in the corners.',
  reynolds: { values: [10, 100, 400, 1000, 2000, 3200, 5000, 10000], first: 1000 },
  cells: { values: SIZES, first: 96 },
  view: UNIT_SQUARE,
  reach: { vorticity: 6, u: 0.7, v: 0.7 },
  pace: 2.5,
  monitor: ENERGY,
  // Each step of pressureGradientBdf is a Newton solve of the whole flow, which is too slow to watch.
  suits: (method) => canHandle(method, ['2d', 'wall']) && method.name !== 'pressureGradientBdf',
  problem: (method, cells) => ({
    domain: squareFor(method, { cells }),
    boundary: { x: noSlip(), y: [noSlip(), movingWall((x) => [(1 - (2 * x - 1) ** 18) ** 2, 0])] },
  }),
};

const isFitted = (method: FlowMethod): boolean => domainKindOf(method) === 'curvilinear';

const cylinder: FlowCase = {
  title: 'Cylinder wake',
  description:
    'A stream sheds vortices above Re ≈ 47. The cylinder is immersed in a uniform grid, or fitted by an O-grid.',
  reynolds: { values: [20, 40, 60, 100, 150, 200, 300], first: 150 },
  cells: { values: SIZES.slice(1), first: 96 },
  view: { xRange: [-2, 12], yRange: [-3.5, 3.5] },
  bodyRadius: RADIUS,
  reach: { vorticity: 3, u: 1.5, v: 0.8 },
  pace: 6,
  monitor: { label: 'lift coefficient', of: (flow) => forceOn(flow, 'cylinder')[1] / RADIUS },
  suits: (method) =>
    canHandle(method, ['2d', 'inflow', 'convectiveOutflow', isFitted(method) ? 'wall' : 'bodies']),
  problem(method, cells) {
    // A gust across the near wake starts the shedding early.
    const initial = (x: number, y: number): number[] => [1, 0.8 * Math.exp(-((x - 1.5) ** 2) - y * y)];
    const stream = inflow([1, 0]);
    if (isFitted(method)) {
      const patches = {
        cylinder: { side: 'i.start' },
        outlet: { side: 'i.end', where: (x: number) => x > 7 },
      } as const;
      const domain = oGrid({ cells: [0.75 * cells, cells], body: RADIUS, outer: 14, patches });
      return {
        domain,
        initial,
        boundary: { cylinder: noSlip(), 'i.end': stream, outlet: convectiveOutflow() },
      };
    }
    return {
      domain: grid(axis({ cells: 2 * cells, from: -4, to: 12 }), axis({ cells, from: -4, to: 4 })),
      initial,
      boundary: { x: [stream, convectiveOutflow()], y: freeSlip() },
      bodies: { cylinder: roundBody({ center: [0, 0], radius: RADIUS }) },
    };
  },
};

const shear: FlowCase = {
  title: 'Shear layer',
  description:
    'Two thin layers roll up in a periodic box. Too coarse a grid adds vortices that are not real.',
  reynolds: { values: [500, 1000, 2000, 5000, 10000, 20000, 50000], first: 10000 },
  cells: { values: SIZES, first: 128 },
  view: UNIT_SQUARE,
  reach: { vorticity: 25, u: 1.4, v: 1 },
  pace: 0.4,
  monitor: ENERGY,
  suits: (method) => canHandle(method, ['2d', 'periodic']),
  problem: (method, cells) => ({
    domain: squareFor(method, { cells, periodic: [true, true] }),
    initial: (x, y) => [Math.tanh(30 * (0.25 - Math.abs(y - 0.5))), 0.05 * Math.sin(2 * Math.PI * x)],
  }),
};

export const CASES: Readonly<Record<CaseName, FlowCase>> = { cavity, cylinder, shear };
