// Exact solutions and the mixing layer of Buell (1991), sections 4 and 5.
import {
  axis,
  convectiveOutflow,
  cotangentMapping,
  grid,
  inflow,
  navierStokes,
  spatialFreeShear,
} from 'padeflow';

const { PI, sin, cos, exp, sinh, cosh, tanh } = Math;

export function shearGrid([along, across, span], { length = 2 * PI, scale = 3, width = 2 * PI } = {}) {
  const axes = [
    axis({ cells: along, to: length }),
    axis({ cells: across, mapping: cotangentMapping(scale) }),
  ];
  return grid(...axes, ...(span ? [axis({ cells: span, to: width, periodic: true })] : []));
}

/** The largest error of a field at the finite nodes. */
export function largestError({ domain, time }, values, exact) {
  const [x, y, z] = domain.axes.map(({ nodes }) => nodes);
  let largest = 0;
  for (const [i, xi] of x.entries())
    for (let j = 1; j < y.length - 1; j++)
      for (const [k, zk] of (z ?? [0]).entries())
        largest = Math.max(largest, Math.abs(values.get(i, j, k) - exact(xi, y[j], zk, time)));
  return largest;
}

/** A row of Stuart vortices at y = 1 that moves at speed 1: eq. 42, with a = √5 / 2 and b = 1 / 2. */
export const stuart = {
  depth: (x, y, t) => (Math.sqrt(5) / 2) * cosh(y - 1) + cos(x - t) / 2,
  velocity: (x, y, _z, t) => [
    1 + ((Math.sqrt(5) / 2) * sinh(y - 1)) / stuart.depth(x, y, t),
    sin(x - t) / 2 / stuart.depth(x, y, t),
  ],
  pressure: (x, y, _z, t) => cos(x - t) / 2 / stuart.depth(x, y, t),
  start(cells, method = spatialFreeShear(), exit = inflow(stuart.velocity), options = {}) {
    const boundary = { x: [inflow(stuart.velocity), exit], y: [inflow([0, 0]), inflow([2, 0])] };
    return navierStokes(
      { domain: shearGrid(cells), viscosity: 1e-9, initial: stuart.velocity, boundary },
      method,
      options,
    );
  },
};

/** By its series near 0 and its continued fraction beyond. */
function erfc(x) {
  if (x < 0) return 2 - erfc(-x);
  let sum = x < 2 ? 1 : x;
  for (let n = 60; n > 0; n--) sum = x < 2 ? 1 + (2 * x * x * sum) / (2 * n + 1) : x + n / 2 / sum;
  const bell = exp(-x * x) / Math.sqrt(PI);
  return x < 2 ? 1 - 2 * x * bell * sum : bell / sum;
}

/** Decaying Stokes flow at Re = 10, eq. 41, at an amplitude that switches convection off. */
export const stokes = {
  amplitude: 1e-9,
  gaussian: (y, t) =>
    (stokes.amplitude * exp(-0.2 * t - (y - 1) ** 2 / (1 + 0.4 * t))) / Math.sqrt(1 + 0.4 * t),
  spin: (x, y, z, t) => sin(x) * cos(z) * stokes.gaussian(y, t),
  /** v and w follow from eqs 6 and 7, through the χ for which χ'' - χ is the Gaussian. */
  velocity(x, y, z, t) {
    const [g, s] = [stokes.gaussian(y, t), 1 + 0.4 * t];
    const [above, below] = [y - 1, 1 - y].map(
      (d) =>
        -(stokes.amplitude / 4) * Math.sqrt(PI) * exp(s / 4 + d - 0.2 * t) * erfc((s / 2 + d) / Math.sqrt(s)),
    );
    return [
      (cos(x) * cos(z) * (y - 1) * g) / s,
      sin(x) * ((above + below) * (sin(z) - cos(z) / 2) - (g * cos(z)) / 2),
      sin(x) * (above - below) * (cos(z) + sin(z) / 2),
    ];
  },
  start(cells, options = {}) {
    const boundary = { x: inflow(stokes.velocity), y: inflow([0, 0, 0]) };
    const problem = {
      domain: shearGrid([...cells, 4], { scale: 4 }),
      viscosity: 0.1,
      initial: stokes.velocity,
      boundary,
    };
    return navierStokes(problem, spatialFreeShear(), options);
  },
};

export const mixingProfile = (y) => 0.75 + tanh(2 * y) / 2;

/** A mixing layer of velocity ratio 0.2, whose inflow carries `disturbances`: functions that give [u, v, w]. */
export function mixingLayer(domain, viscosity, disturbances, entrainment = [0, 0]) {
  const vector = (...components) => components.slice(0, domain.axes.length);
  const inlet = (x, y, z, t) =>
    vector(
      ...disturbances.reduce(
        (sum, each) => each(x, y, z, t).map((value, c) => value + sum[c]),
        [mixingProfile(y), 0, 0],
      ),
    );
  return {
    domain,
    viscosity,
    initial: (_, y) => vector(mixingProfile(y), 0, 0),
    boundary: {
      x: [inflow(inlet), convectiveOutflow()],
      y: [0.25, 1.25].map((u, end) => inflow(vector(u, entrainment[end], 0))),
    },
  };
}
