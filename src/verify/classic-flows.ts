import { checkBoolean, checkFinite, checkOptions, checkPositive, invalid } from '../core/checks.js';
import { freeSlip } from '../flow/problem/boundary.js';
import type { Vector } from '../flow/problem/data.js';
import { type Domain, dimensionsOf } from '../flow/problem/domain.js';
import { type AxisOptions, axis } from '../grid/axis.js';
import { AXIS_NAMES, type AxisName, type Grid, grid } from '../grid/grid.js';
import { type ExactFlow, type ExactFunction, exactFlow } from './exact-flow.js';

export interface ExactFlowOptions<Region extends Domain = Grid> {
  /** Of the flow's usual box: one count for every axis, or one for each. Default 32. */
  readonly cells?: number | readonly number[];
  /** Stretches axes of the usual box. */
  readonly mappings?: { readonly [Name in AxisName]?: AxisOptions['mapping'] };
  /** Replaces the usual box. The exact velocity is imposed on all of its sides. */
  readonly domain?: Region;
  readonly viscosity?: number;
}

type Extent = Pick<AxisOptions, 'from' | 'to' | 'periodic'>;

const UNIT: Extent = { from: 0, to: 1 };
const CENTERED: Extent = { from: -1, to: 1 };

function setUp<Region extends Domain>(
  name: string,
  options: ExactFlowOptions<Region>,
  defaultViscosity: number,
  box: readonly Extent[],
  ownKeys: readonly string[] = [],
): { domain: Region; viscosity: number } {
  checkOptions(`${name} options`, options, ['cells', 'mappings', 'domain', 'viscosity', ...ownKeys]);
  const { cells = 32, mappings = {}, domain } = options;
  const viscosity = checkPositive('viscosity', options.viscosity ?? defaultViscosity);
  if (domain !== undefined) {
    for (const key of ['cells', 'mappings'] as const) {
      if (options[key] !== undefined) throw invalid(key, 'left out when a domain is given', options[key]);
    }
    if (dimensionsOf(domain) !== box.length)
      throw invalid(`the dimensions of the domain of ${name}`, `${box.length}`, dimensionsOf(domain));
    return { domain, viscosity };
  }
  checkOptions('mappings', mappings, AXIS_NAMES.slice(0, box.length));
  const counts = Array.isArray(cells) ? cells : box.map(() => cells);
  if (counts.length !== box.length) throw invalid('cells', `one count or a list of ${box.length}`, cells);
  const axes = box.map((extent, d) =>
    axis({ ...extent, cells: counts[d], mapping: mappings[AXIS_NAMES[d]] }),
  );
  return { domain: grid(...axes) as Domain as Region, viscosity };
}

/**
 * The decaying Taylor-Green vortices, u = sin x cos y exp(-2νt), on the periodic square [0, 2π]². With `freeSlip`,
 * one vortex between free-slip walls on [0, π]². Default viscosity 0.01.
 *
 * @example
 * const flow = navierStokes(taylorGreenFlow({ cells: 32 }).problem);
 */
export function taylorGreenFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> & { readonly freeSlip?: boolean } = {},
): ExactFlow<Region> {
  const walls = checkBoolean('freeSlip', options?.freeSlip ?? false);
  const side = { to: walls ? Math.PI : 2 * Math.PI, periodic: !walls };
  const given = setUp('taylorGreenFlow', options, 0.01, [side, side], ['freeSlip']);
  if (walls && options.domain) throw invalid('domain', 'left out with freeSlip', options.domain);
  const decay = (t: number): number => Math.exp(-2 * given.viscosity * t);
  return exactFlow(
    walls ? { ...given, boundary: { x: freeSlip(), y: freeSlip() } } : given,
    (x, y = 0, _z = 0, t = 0) => [
      Math.sin(x) * Math.cos(y) * decay(t),
      -Math.cos(x) * Math.sin(y) * decay(t),
    ],
    (x, y = 0, _z = 0, t = 0) => ((Math.cos(2 * x) + Math.cos(2 * y)) * decay(t) ** 2) / 4,
  );
}

/**
 * Kovasznay's steady wake behind a row of bars, u = 1 - exp(λx) cos 2πy, on [-0.5, 1] × [-0.5, 1.5]. Default
 * viscosity 1/40.
 *
 * @example
 * const { problem, velocity } = kovasznayFlow({ cells: [24, 32] });
 */
export function kovasznayFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> = {},
): ExactFlow<Region> {
  const given = setUp('kovasznayFlow', options, 1 / 40, [
    { from: -0.5, to: 1 },
    { from: -0.5, to: 1.5 },
  ]);
  const k = 2 * Math.PI;
  const half = 0.5 / given.viscosity;
  // The negative root of λ² - λ/ν - k² = 0, in the form that does not cancel at small ν.
  const rate = -(k * k) / (half + Math.hypot(half, k));
  return exactFlow(
    given,
    (x, y = 0) => [
      1 - Math.exp(rate * x) * Math.cos(k * y),
      (rate / k) * Math.exp(rate * x) * Math.sin(k * y),
    ],
    (x) => -Math.expm1(2 * rate * x) / 2,
  );
}

/** The functions g(x) and h(y) of the Burggraf flow and their derivatives, by rising order. */
const burggrafG = (x: number): Vector => [
  x * x * x * (1 / 3 + x * (x / 5 - 1 / 2)),
  x * x * (1 - x) * (1 - x),
  x * (2 + x * (4 * x - 6)),
  2 + 12 * x * (x - 1),
  24 * x - 12,
];
const burggrafH = (y: number): Vector => [y * y * (y * y - 1), y * (4 * y * y - 2), 12 * y * y - 2, 24 * y];

/**
 * The steady, forced Burggraf cavity on the unit square, whose lid moves at 16x²(1 - x)². Default viscosity 0.1.
 * It follows Laizet and Lamballais (2009), §7.2, with the direction and one sign of their force (69) corrected.
 *
 * @example
 * const { problem, pressure } = burggrafFlow({ cells: 32 });
 */
export function burggrafFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> = {},
): ExactFlow<Region> {
  const given = setUp('burggrafFlow', options, 0.1, [UNIT, UNIT]);
  const { viscosity } = given;
  const ofProfiles =
    <Value>(formula: (g: Vector, h: Vector) => Value): ExactFunction<Value> =>
    (x, y = 0) =>
      formula(burggrafG(x), burggrafH(y));
  const force = ofProfiles((g, h) => [
    0,
    8 * viscosity * (24 * g[0] + 2 * g[2] * h[2] + g[4] * h[0]) +
      32 * g[1] * g[1] * (h[0] * h[3] - h[1] * h[2]) -
      64 * h[0] * h[1] * (g[1] * g[3] - g[2] * g[2]),
  ]);
  return exactFlow(
    { ...given, force },
    ofProfiles((g, h) => [8 * g[1] * h[1], -8 * g[2] * h[0]]),
    ofProfiles(
      (g, h) => 8 * viscosity * (g[0] * h[3] + g[2] * h[1]) + 32 * g[1] * g[1] * (h[0] * h[2] - h[1] * h[1]),
    ),
  );
}

/**
 * Plane Poiseuille flow, u = 1 - y², on [0, 2π] × [-1, 1], periodic in x and driven by the force 2ν. Default
 * viscosity 0.01.
 *
 * @example
 * poiseuilleFlow({ cells: [8, 32], mappings: { y: tanhMapping(2) } });
 */
export function poiseuilleFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> = {},
): ExactFlow<Region> {
  const given = setUp('poiseuilleFlow', options, 0.01, [{ to: 2 * Math.PI, periodic: true }, CENTERED]);
  return exactFlow(
    { ...given, force: [2 * given.viscosity, 0] },
    (_x, y = 0) => [1 - y * y, 0],
    () => 0,
  );
}

/**
 * Plane Couette flow, u = y, on the unit square, periodic in x. Default viscosity 0.01.
 *
 * @example
 * couetteFlow({ cells: [8, 16] });
 */
export function couetteFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> = {},
): ExactFlow<Region> {
  return exactFlow(
    setUp('couetteFlow', options, 0.01, [{ periodic: true }, UNIT]),
    (_x, y = 0) => [y, 0],
    () => 0,
  );
}

/**
 * The Stokes layer over an oscillating wall, u = exp(-ky) cos(ωt - ky) with k² = ω/2ν, on the unit square, periodic
 * in x. The top moves with the solution. Default `angularFrequency` 2π and viscosity 0.1.
 *
 * @example
 * stokesLayerFlow({ cells: [8, 32], angularFrequency: 10 });
 */
export function stokesLayerFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> & { readonly angularFrequency?: number } = {},
): ExactFlow<Region> {
  const given = setUp('stokesLayerFlow', options, 0.1, [{ periodic: true }, UNIT], ['angularFrequency']);
  const omega = checkPositive('angularFrequency', options.angularFrequency ?? 2 * Math.PI);
  const k = Math.sqrt(omega / (2 * given.viscosity));
  return exactFlow(
    given,
    (_x, y = 0, _z = 0, t = 0) => [Math.exp(-k * y) * Math.cos(omega * t - k * y), 0],
    () => 0,
  );
}

/** E₁(s) - E₁(2s), by the series of the exponential integral for small s and its continued fraction otherwise. */
function exponentialIntegralGap(s: number): number {
  if (s > 2) {
    const integral = (x: number): number => {
      let tail = 0;
      for (let k = 60; k > 0; k--) tail = (k * k) / (x + 2 * k + 1 - tail);
      return Math.exp(-x) / (x + 1 - tail);
    };
    return integral(s) - integral(2 * s);
  }
  let sum = Math.LN2;
  for (let k = 1, term = -s; k <= 32; k++, term *= -s / k) sum += (term * (2 ** k - 1)) / k;
  return sum;
}

/**
 * The Lamb-Oseen vortex on [-1, 1]², with swirl Γ (1 - exp(-r²/R²)) / 2πr and R² = `coreRadius`² + 4νt. The pressure
 * is 0 far away. Default `circulation` 1, `coreRadius` 0.25 and viscosity 0.01.
 *
 * @example
 * lambOseenFlow({ cells: 48, coreRadius: 0.2 });
 */
export function lambOseenFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> & { readonly circulation?: number; readonly coreRadius?: number } = {},
): ExactFlow<Region> {
  const given = setUp('lambOseenFlow', options, 0.01, [CENTERED, CENTERED], ['circulation', 'coreRadius']);
  const strength = checkFinite('circulation', options.circulation ?? 1) / (2 * Math.PI);
  const radius = checkPositive('coreRadius', options.coreRadius ?? 0.25);
  const core = (t: number): number => radius * radius + 4 * given.viscosity * t;
  const profile = (s: number): number => (s === 0 ? 1 : -Math.expm1(-s) / s);
  return exactFlow(
    given,
    (x, y = 0, _z = 0, t = 0) => {
      const turning = (strength / core(t)) * profile((x * x + y * y) / core(t));
      return [-turning * y, turning * x];
    },
    (x, y = 0, _z = 0, t = 0) => {
      const s = (x * x + y * y) / core(t);
      return (-(strength ** 2) / core(t)) * ((s * profile(s) ** 2) / 2 + exponentialIntegralGap(s));
    },
  );
}

/**
 * The decaying three-dimensional flow of Ethier and Steinman on [-1, 1]³. Its vorticity is `d` times its velocity.
 * Default `a` π/4, `d` π/2 and viscosity 1.
 *
 * @example
 * ethierSteinmanFlow({ cells: 16, viscosity: 0.1 });
 */
export function ethierSteinmanFlow<Region extends Domain = Grid>(
  options: ExactFlowOptions<Region> & { readonly a?: number; readonly d?: number } = {},
): ExactFlow<Region> {
  const given = setUp('ethierSteinmanFlow', options, 1, [CENTERED, CENTERED, CENTERED], ['a', 'd']);
  const a = checkFinite('a', options.a ?? Math.PI / 4);
  const d = checkFinite('d', options.d ?? Math.PI / 2);
  const component = (x: number, y: number, z: number): number =>
    Math.exp(a * x) * Math.sin(a * y + d * z) + Math.exp(a * z) * Math.cos(a * x + d * y);
  const velocity: ExactFunction<Vector> = (x, y = 0, z = 0, t = 0) => {
    const size = -a * Math.exp(-given.viscosity * d * d * t);
    return [size * component(x, y, z), size * component(y, z, x), size * component(z, x, y)];
  };
  return exactFlow(given, velocity, (x, y, z, t) => -(Math.hypot(...velocity(x, y, z, t)) ** 2) / 2);
}
