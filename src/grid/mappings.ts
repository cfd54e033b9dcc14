import { checkChoice, checkOptions, checkPositive } from '../core/checks.js';
import type { Mapping } from './mapping.js';

/** Where a mapping puts its finest cells. */
export type Refinement = 'start' | 'end' | 'ends' | 'middle';

export interface MappingOptions {
  readonly toward?: Refinement;
}

/** An odd function of u and its first two derivatives. */
type Profile = (u: number) => readonly [number, number, number];

function refinement(options: MappingOptions, preset: Refinement): Refinement {
  checkOptions('mapping options', options, ['toward']);
  return checkChoice('toward', options.toward ?? preset, ['start', 'end', 'ends', 'middle']);
}

/** The part of a profile from u = `low` to `high`. It mirrors smoothly where u = 0. */
function section(name: string, profile: Profile, low: number, high: number): Mapping {
  const span = high - low;
  const base = profile(low)[0];
  const height = profile(high)[0] - base;
  const at = (s: number): ReturnType<Profile> => profile(low + span * s);
  return {
    name,
    position: (s) => (at(s)[0] - base) / height,
    slope: (s) => (at(s)[1] * span) / height,
    curvature: (s) => (at(s)[2] * span * span) / height,
    mirrored: [low === 0, high === 0],
  };
}

const tanh: Profile = (u) => [Math.tanh(u), Math.cosh(u) ** -2, -2 * Math.tanh(u) * Math.cosh(u) ** -2];
const atanh: Profile = (u) => [Math.atanh(u), 1 / (1 - u * u), (2 * u) / (1 - u * u) ** 2];
const sinh: Profile = (u) => [Math.sinh(u), Math.cosh(u), Math.sinh(u)];
const asinh: Profile = (u) => [Math.asinh(u), (1 + u * u) ** -0.5, -u * (1 + u * u) ** -1.5];

/**
 * Hyperbolic-tangent stretching, by default toward both ends. The widest cell is about cosh²(strength) times the
 * finest. Toward the middle, it is the inverse function.
 *
 * @example
 * axis({ cells: 48, from: -1, to: 1, mapping: tanhMapping(2) });
 */
export function tanhMapping(strength: number, options: MappingOptions = {}): Mapping {
  checkPositive('strength', strength);
  const toward = refinement(options, 'ends');
  if (toward === 'middle') return section('tanh', atanh, -Math.tanh(strength), Math.tanh(strength));
  return section('tanh', tanh, toward === 'end' ? 0 : -strength, toward === 'start' ? 0 : strength);
}

/**
 * Hyperbolic-sine stretching, by default toward the middle. The widest cell is about cosh(strength) times the
 * finest. Toward both ends, it is the inverse function.
 *
 * @example
 * axis({ cells: 48, to: 10, mapping: sinhMapping(3, { toward: 'start' }) });
 */
export function sinhMapping(strength: number, options: MappingOptions = {}): Mapping {
  checkPositive('strength', strength);
  const toward = refinement(options, 'middle');
  if (toward === 'ends') return section('sinh', asinh, -Math.sinh(strength), Math.sinh(strength));
  return section('sinh', sinh, toward === 'start' ? 0 : -strength, toward === 'end' ? 0 : strength);
}

/**
 * Cells that grow by a constant factor, and by `growth` over the whole axis: each of n cells is growth^(1/n)
 * times as wide as the one before.
 *
 * @example
 * axis({ cells: 40, mapping: geometricMapping(1.05 ** 40) }); // 5% per cell
 */
export function geometricMapping(growth: number): Mapping {
  const rate = Math.log(checkPositive('growth', growth));
  const exponential: Profile = (u) =>
    rate === 0 ? [u, 1, 0] : [Math.expm1(rate * u) / rate, Math.exp(rate * u), rate * Math.exp(rate * u)];
  return { ...section('geometric', exponential, 0, 1), mirrored: [rate === 0, rate === 0] };
}

/**
 * The Chebyshev-Gauss-Lobatto nodes. The slope is 0 at the ends, so operators take their weights from the nodes.
 *
 * @example
 * axis({ cells: 32, from: -1, to: 1, mapping: cosineMapping() });
 */
export function cosineMapping(): Mapping {
  const sine: Profile = (u) => [Math.sin(u), Math.cos(u), -Math.sin(u)];
  return section('cosine', sine, -Math.PI / 2, Math.PI / 2);
}

/**
 * The mapping whose metric has three Fourier modes: Laizet and Lamballais (2009), eqs 53 and 54. By default it
 * refines toward both ends, and more strongly for a smaller `beta`. It keeps the pressure solve direct and banded.
 *
 * @example
 * axis({ cells: 128, from: -1, to: 1, mapping: threeModeMapping(0.13) });
 */
export function threeModeMapping(beta: number, options: MappingOptions = {}): Mapping {
  checkPositive('beta', beta);
  const toward = refinement(options, 'ends');
  const gamma = toward === 'ends' || toward === 'middle' ? 1 : 0.5;
  const delta = toward === 'ends' || toward === 'start' ? 0.5 : 0;
  const alpha = (2 * beta * Math.PI ** 2) / (1 + Math.hypot(1, 2 * Math.PI * beta));
  const angle = (s: number): number => Math.PI * (gamma * s + delta);
  const slope = (s: number): number => Math.PI / (alpha + Math.sin(angle(s)) ** 2 / beta);
  const ratio = Math.PI / alpha;
  return {
    name: 'three-mode',
    // Eq. 54, with atan(r tan θ) written as θ plus a bounded term, which has no poles.
    position: (s) => {
      const [sin, cos] = [Math.sin(angle(s)), Math.cos(angle(s))];
      return s + Math.atan(((ratio - 1) * sin * cos) / (cos * cos + ratio * sin * sin)) / (gamma * Math.PI);
    },
    slope,
    curvature: (s) => (-gamma * Math.sin(2 * angle(s)) * slope(s) ** 2) / beta,
    mirrored: [true, true],
    periodic: gamma === 1,
    metricMode: 2 * gamma,
  };
}

/**
 * The whole real line, y = -scale · cot(πs) (Buell 1991, section 3.2). Half of the nodes lie within ±scale. The
 * end nodes are at ±Infinity, where every derivative is 0.
 *
 * @example
 * axis({ cells: 64, mapping: cotangentMapping(4) });
 */
export function cotangentMapping(scale: number): Mapping {
  checkPositive('scale', scale);
  const tan = (s: number): number => (s <= 0 ? -Infinity : s >= 1 ? Infinity : Math.tan(Math.PI * (s - 0.5)));
  const slope = (s: number): number => Math.PI * scale * (1 + tan(s) ** 2);
  return {
    name: 'cotangent',
    position: (s) => scale * tan(s),
    slope,
    curvature: (s) => 2 * Math.PI * tan(s) * slope(s),
    mirrored: [true, true],
    unbounded: true,
  };
}
