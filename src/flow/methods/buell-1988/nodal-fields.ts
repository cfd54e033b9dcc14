// Between the modes that the iteration works on and the fields at the nodes that users see.

import type { DoubleArray } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import { type Field, field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { LineOperator } from '../../../operators/line-operator.js';
import type { ConvectionLayer } from './layer.js';
import type { ModalSystem } from './modal-system.js';
import { holds, type Mode, PHI, PSI, THETA, type Unknown } from './modes.js';
import type { Planform } from './planform.js';

export interface ModalFlow extends Planform {
  readonly layer: ConvectionLayer;
  readonly modes: readonly Mode[];
  readonly system: ModalSystem;
  /** The vertical profile of a mode: that of an unknown, or with `kind` one higher, its next derivative. */
  profile(mode: number, kind: number): Float64Array;
  /** The last component is upward. */
  readonly velocity: readonly Field[];
  readonly temperature: Field;
}

export const CRITICAL_RAYLEIGH: number = 1708;
/** A start whose horizontal variation is below this is conduction, which the iteration would never leave. */
const ROUND_OFF = 1e-12;

/** The amplitude of θ in a default start: rolls along x, weaker ones along y, and a flattened mean. */
function seed({ i, j }: { i: number; j: number }, z: number, rayleigh: number): number {
  const supercritical = Math.max(0, 1 - CRITICAL_RAYLEIGH / Math.max(rayleigh, 1));
  if (i + j === 0) return -0.15 * supercritical * Math.sin(2 * Math.PI * z);
  return i + j === 1 ? (i === 1 ? 0.1 : 0.03) * Math.sin(Math.PI * z) : 0;
}

/** Eq. 3: u = φ_xz + ψ_y, v = φ_yz - ψ_x and w = c² φ. */
export function writeFields({ layer, modes, profile, synthesize, velocity, temperature }: ModalFlow): void {
  const { speed, bottom, difference } = layer;
  const [{ cells }, up] = [layer.vertical, velocity.length - 1];
  synthesize(
    velocity[0],
    0,
    (m, k) => speed * (modes[m].b * profile(m, PSI)[k] - modes[m].a * profile(m, PHI + 1)[k]),
  );
  if (up === 2)
    synthesize(
      velocity[1],
      1,
      (m, k) => -speed * (modes[m].a * profile(m, PSI)[k] + modes[m].b * profile(m, PHI + 1)[k]),
    );
  synthesize(velocity[up], -1, (m, k) => speed * modes[m].c2 * profile(m, PHI)[k]);
  synthesize(
    temperature,
    -1,
    (m, k) => difference * profile(m, THETA)[k] + (m === 0 ? bottom - (difference * k) / cells : 0),
  );
}

export function readFields({
  layer,
  modes,
  system,
  profile,
  analyze,
  velocity,
  temperature,
}: ModalFlow): void {
  const { speed, bottom, difference, rayleigh } = layer;
  const [{ cells }, up] = [layer.vertical, velocity.length - 1];
  const [u, w, heat] = [analyze(velocity[0], 0), analyze(velocity[up], -1), analyze(temperature, -1)];
  const v = up === 2 ? analyze(velocity[1], 1) : u;
  const flat = heat
    .slice(1)
    .every((values) => maxAbs(values) <= ROUND_OFF * (Math.abs(bottom) + Math.abs(difference)));
  modes.forEach((mode, m) => {
    const set = (unknown: Unknown, value: (k: number) => number): void => {
      if (!holds(mode, unknown) || difference === 0) return;
      for (let k = 1; k < cells; k++) profile(m, unknown)[k] = value(k);
      system.differentiate(m, unknown);
    };
    set(PHI, (k) => w[m][k] / (speed * mode.c2));
    set(PSI, (k) => (mode.b * u[m][k] - mode.a * v[m][k]) / (speed * mode.c2));
    set(THETA, (k) =>
      flat
        ? seed(mode, k / cells, rayleigh)
        : m > 0
          ? heat[m][k] / difference
          : (heat[0][k] - bottom) / difference + k / cells,
    );
  });
}

export function divergenceOf(
  { layer, modes, profile, synthesize, velocity }: ModalFlow,
  domain: Grid,
  slopes: readonly LineOperator[],
): DoubleArray {
  const { horizontal, speed, depth } = layer;
  const sum = field(domain);
  synthesize(sum, -1, (m, k) => (speed / depth) * modes[m].c2 * profile(m, PHI + 1)[k]);
  horizontal.forEach((_, dim) => {
    const { data } = slopes[dim].apply(velocity[dim], { dim });
    for (let n = 0; n < data.length; n++) sum.data[n] += data[n];
  });
  return sum;
}
