// The flow close to a corner between straight sides that move differently, as a series in the distance r from it.
// The stream function is r f₀(θ) + r² f₁(θ): Taylor's scraping flow, and the first correction for inertia.
import { factorDense } from '../../../linalg/dense.js';

/** weight · θ^power · cos(wave · θ), or the sine. */
type Mode = readonly [weight: number, power: number, wave: number, sine: boolean];

export interface WedgeSeries {
  /** The velocity is the sum of r^k V_k(θ). Per k, V_k and its first two derivatives, in polar components. */
  velocity(angle: number): number[][][];
  /** The pressure, and its derivatives with respect to log r and θ. */
  pressure(radius: number, angle: number): number[];
}

function modeAt([weight, power, wave, sine]: Mode, angle: number, degree: number): number {
  if (degree === 0) return weight * angle ** power * (sine ? Math.sin : Math.cos)(wave * angle);
  const turned = modeAt([(sine ? wave : -wave) * weight, power, wave, !sine], angle, degree - 1);
  return power === 0 ? turned : turned + modeAt([power * weight, power - 1, wave, sine], angle, degree - 1);
}

const sumAt = (modes: readonly Mode[], angle: number, degree: number): number =>
  modes.reduce((sum, mode) => sum + modeAt(mode, angle, degree), 0);

/** The four modes, weighted so that their sum and its slope are as `wanted` at 0 and at `opening`. */
function fitted(
  shapes: readonly (readonly [number, number, boolean])[],
  opening: number,
  wanted: (side: number, degree: number) => number,
): Mode[] {
  const rows = [0, 1].flatMap((side) => [0, 1].map((degree) => [side, degree]));
  const matrix = rows.flatMap(([side, degree]) =>
    shapes.map((shape) => modeAt([1, ...shape], side * opening, degree)),
  );
  const weights = factorDense(Float64Array.from(matrix), 4, 'the flow in a corner').solve(
    rows.map(([side, degree]) => wanted(side, degree)),
  );
  return shapes.map((shape, k) => [weights[k], ...shape]);
}

/** Solves ν (f₁''' + 4 f₁') = κ - f₀ (f₀ + f₀'') with no slip. The pressure gains κ log r. */
function inertialModes(creeping: readonly Mode[], opening: number, viscosity: number): Mode[] {
  const [a, b, c, d] = creeping.map(([weight]) => weight);
  const [cos2, sin2] = [(c * d) / (8 * viscosity), (d * d - c * c) / (16 * viscosity)];
  const forced: Mode[] = [
    [1.5 * sin2 + (a * d + b * c) / (8 * viscosity), 1, 2, false],
    [(b * d - a * c) / (8 * viscosity) - 1.5 * cos2, 1, 2, true],
    [cos2, 2, 2, false],
    [sin2, 2, 2, true],
  ];
  const free = [
    [0, 0, false],
    [1, 0, false],
    [0, 2, false],
    [0, 2, true],
  ] as const;
  return [...forced, ...fitted(free, opening, (side, degree) => -sumAt(forced, side * opening, degree))];
}

export interface Wedge {
  /** The sides lie at the angles 0 and `opening`, and move with these radial and azimuthal velocities. */
  readonly opening: number;
  readonly sides: readonly (readonly number[])[];
  readonly viscosity: number;
  /** The distance out to which the series is needed. */
  readonly reach: number;
}

/** The series holds only while its second term is the smaller, so that term fades out as it grows to the jump. */
function inertialShare({ opening, sides: [[a, b], [c, d]], reach }: Wedge, modes: readonly Mode[]): number {
  const [cos, sin] = [Math.cos(opening), Math.sin(opening)];
  const jump = Math.hypot(c * cos - d * sin - a, c * sin + d * cos - b);
  const speeds = [0.25, 0.5, 0.75].map((part) =>
    Math.hypot(sumAt(modes, part * opening, 1), 2 * sumAt(modes, part * opening, 0)),
  );
  return Math.max(0, 1 - ((reach * Math.max(...speeds)) / jump) ** 2);
}

export function wedgeSeries(wedge: Wedge): WedgeSeries {
  const { opening, sides, viscosity } = wedge;
  const shapes = [
    [0, 1, false],
    [0, 1, true],
    [1, 1, false],
    [1, 1, true],
  ] as const;
  const creeping = fitted(shapes, opening, (side, degree) =>
    degree === 0 ? -sides[side][1] : sides[side][0],
  );
  const inertial = inertialModes(creeping, opening, viscosity);
  const share = inertialShare(wedge, inertial);
  /** A derivative of r times the vorticity of the creeping flow. */
  const spin = (angle: number, degree: number): number =>
    -sumAt(creeping, angle, degree) - sumAt(creeping, angle, degree + 2);
  const level =
    share *
    (viscosity * (sumAt(inertial, 0, 3) + 4 * sumAt(inertial, 0, 1)) - sumAt(creeping, 0, 0) * spin(0, 0));
  return {
    velocity: (angle) =>
      [creeping, inertial].map((modes, k) => {
        const f = [0, 1, 2, 3].map((degree) => share ** k * sumAt(modes, angle, degree));
        return [
          [f[1], -(k + 1) * f[0]],
          [f[2] + (k + 1) * f[0], -k * f[1]],
          [f[3] + (2 * k + 1) * f[1], (1 - k) * f[2] + (k + 1) * f[0]],
        ];
      }),
    pressure(radius, angle) {
      const [pole, turning] = [1, 2].map((degree) => (viscosity * spin(angle, degree)) / radius);
      return [pole + level * Math.log(radius / wedge.reach), level - pole, turning];
    },
  };
}
