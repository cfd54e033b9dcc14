// The lid-driven cavity on the unit square, and published velocities on its centerlines.
import { axis, grid, movingWall, noSlip, velocityProbe } from 'padeflow';
import { atMost, type Check, published, type Source } from './check.js';

/** The lid at y = 1 moves in +x at speed 1. `domain` is a number of cells per side, or any domain with these sides. */
export function cavity(reynolds: number, domain) {
  return {
    domain: typeof domain === 'number' ? grid(axis({ cells: domain }), axis({ cells: domain })) : domain,
    viscosity: 1 / reynolds,
    boundary: { x: noSlip(), y: [noSlip(), movingWall([1, 0])] as const },
  };
}

/** u on x = 0.5 at the heights `CAVITY_Y`, and v on y = 0.5 at `CAVITY_X`. NaN marks an entry in doubt. */
export interface Centerlines {
  source: Source;
  u: number[];
  v: number[];
}

export const CAVITY_Y = [
  0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9609, 0.9688,
  0.9766,
];
export const CAVITY_X = [
  0.0625, 0.0703, 0.0781, 0.0938, 0.1563, 0.2266, 0.2344, 0.5, 0.8047, 0.8594, 0.9063, 0.9453, 0.9531, 0.9609,
  0.9688,
];

/** Re = 1000: Computers & Fluids 27, 421-433, Tables 9 and 10, mirrored since their lid moves in -x. */
export const BOTELLA: Centerlines = {
  source: published('Botella and Peyret (1998)'),
  u: [
    -0.1812881, -0.20233, -0.2228955, -0.3004561, -0.3885691, -0.2803696, -0.1081999, -0.0620561, 0.0570178,
    0.1886747, 0.3372212, 0.4723329, 0.5169277, 0.5808359, 0.6644227,
  ],
  v: [
    0.2807056, 0.2962703, 0.3099097, 0.3330442, 0.3769189, 0.3339924, 0.3253592, 0.0257995, -0.3202137,
    -0.4264545, -0.5264392, -0.4103754, -0.3553213, -0.2936869, -0.2279225,
  ],
};

const source = published('Ghia, Ghia and Shin (1982)');

/** By Reynolds number: J. Comput. Phys. 48, 387-411, Tables I and II. At 1000 they are up to 0.0185 from `BOTELLA`. */
export const GHIA: Record<number, Centerlines> = {
  100: {
    source,
    u: [
      -0.03717, -0.04192, -0.04775, -0.06434, -0.1015, -0.15662, -0.2109, -0.20581, -0.13641, 0.00332,
      0.23151, 0.68717, 0.73722, 0.78871, 0.84123,
    ],
    v: [
      0.09233, 0.10091, 0.1089, 0.12317, 0.16077, 0.17507, 0.17527, 0.05454, -0.24533, -0.22445, -0.16914,
      -0.10313, -0.08864, -0.07391, -0.05906,
    ],
  },
  400: {
    source,
    u: [
      -0.08186, -0.09266, -0.10338, -0.14612, -0.24299, -0.32726, -0.17119, -0.11477, 0.02135, 0.16256,
      0.29093, 0.55892, 0.61756, 0.68439, 0.75837,
    ],
    v: [
      0.1836,
      0.19713,
      0.2092,
      0.22965,
      0.28124,
      0.30203,
      0.30174,
      0.05186,
      -0.38598,
      -0.44993,
      NaN,
      -0.22847,
      -0.19254,
      -0.15663,
      -0.12146,
    ],
  },
  1000: {
    source,
    u: [
      -0.18109, -0.20196, -0.2222, -0.2973, -0.38289, -0.27805, -0.10648, -0.0608, 0.05702, 0.18719, 0.33304,
      0.46604, 0.51117, 0.57492, 0.65928,
    ],
    v: [
      0.27485, 0.29012, 0.30353, 0.32627, 0.37095, 0.33075, 0.32235, 0.02526, -0.31966, -0.42665, -0.5155,
      -0.39188, -0.33714, -0.27669, -0.21388,
    ],
  },
  3200: {
    source,
    u: [
      -0.32407,
      -0.35344,
      -0.37827,
      -0.41933,
      -0.34323,
      -0.24427,
      NaN,
      -0.04272,
      0.07156,
      0.19791,
      0.34682,
      0.46101,
      0.46547,
      0.48296,
      0.53236,
    ],
    v: [
      0.3956, 0.40917, 0.41906, 0.42768, 0.37119, 0.2903, 0.28188, 0.00999, -0.31184, -0.37401, -0.44307,
      -0.54053, -0.52357, -0.47425, -0.39017,
    ],
  },
};

/** The largest differences from published values. `flow` is a state, or a function (x, y) => [u, v]. */
export function centerlineErrors(flow, reference: Centerlines) {
  const at = typeof flow === 'function' ? flow : velocityProbe(flow);
  const largest = (published, ours) =>
    Math.max(...published.map((value, k) => (Number.isNaN(value) ? 0 : Math.abs(ours(k) - value))));
  return {
    u: largest(reference.u, (k) => at(0.5, CAVITY_Y[k])[0]),
    v: largest(reference.v, (k) => at(CAVITY_X[k], 0.5)[1]),
  };
}

/** One check for each centerline. */
export function centerlineChecks(name: string, flow, reference: Centerlines, tolerance: number): Check[] {
  return Object.entries(centerlineErrors(flow, reference)).map(([component, error]) =>
    atMost(`${name}: largest difference in centerline ${component}`, reference.source, tolerance, error),
  );
}
