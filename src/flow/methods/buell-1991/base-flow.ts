// The part of a free shear flow that does not vanish at infinity: Buell (1991), eq. 3.

import type { DoubleArray } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { maxAbs, spreadOf } from '../../../core/reductions.js';
import type { Grid } from '../../../grid/grid.js';
import { responseOf } from '../../../operators/map-algebra.js';
import {
  type CotangentSeries,
  cotangentAnalysis,
  cotangentSynthesis,
  smoothStep,
  smoothStepSlope,
} from '../../../operators/spectral/cotangent-series.js';
import { exitSpeed } from '../../parts/exits.js';
import type { CheckedCondition, CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler, Vector } from '../../problem/data.js';

/** The data on the sides. */
export interface ShearSides {
  readonly inlet: Sampler<Vector>;
  /** The velocity there, or the speed at which the flow is carried out. */
  readonly exit: Sampler<Vector> | number;
  /** The velocities at y = -∞ and +∞. */
  readonly streams: readonly Vector[];
}

function needs(what: string): PadeflowError {
  return new PadeflowError(
    'UNSUPPORTED',
    `spatialFreeShear needs ${what}; for a bounded domain use halfStaggered()`,
  );
}

export function shearSides({ domain, sides }: CheckedProblem<Grid>): ShearSides {
  const [inlet, exit] = [sides.get('x.start'), sides.get('x.end')];
  if (!domain.axes[0].uniform || inlet?.kind !== 'inflow')
    throw needs('a uniform axis x that starts with inflow()');
  const streams = ['y.start', 'y.end'].map((name) => {
    const side = sides.get(name);
    const velocity = side?.kind === 'inflow' ? side.velocity.constant : undefined;
    if (!velocity || velocity[2])
      throw needs(`a constant inflow() at ${name}, the free stream, with no spanwise part`);
    return velocity;
  });
  if (exit?.kind === 'inflow') return { inlet: inlet.velocity, exit: exit.velocity, streams };
  const speed = exitSpeed(exit as CheckedCondition, (streams[0][0] + streams[1][0]) / 2);
  if (!(speed > 0)) throw needs('free streams whose mean is along +x, or convectiveOutflow({ speed })');
  return { inlet: inlet.velocity, exit: speed, streams };
}

/** A profile that misses its free stream by this part of its range, at the last finite node, is another profile. */
const FAR_MISMATCH = 0.25;
const ORIGIN: Float64Array = new Float64Array(1);

/** U = U₀(y) + x Uₑ(y) and V = Vₑ(y), with x counted from the inlet. U₀ is the spanwise mean there, at the start. */
export class BaseFlow {
  /** At the nodes: U₀, Uₑ and Vₑ. */
  private readonly profile: Float64Array;
  private readonly growth: Float64Array;
  private readonly entrained: Float64Array;
  private readonly profileModes: Float64Array;
  private readonly growthModes: Float64Array;
  private readonly zs: Float64Array;

  constructor(
    private readonly domain: Grid,
    private readonly sides: ShearSides,
    series: CotangentSeries,
    startTime: number,
  ) {
    const [x, y, z] = domain.axes;
    const [below, above] = sides.streams;
    this.zs = z?.nodes ?? ORIGIN;
    const meanAt = (height: number): number =>
      this.zs.reduce((sum, at) => sum + sides.inlet.at(x.from, height, at, startTime)[0], 0) / this.zs.length;
    this.profile = y.nodes.map((height, j) =>
      j === 0 ? below[0] : j === y.cells ? above[0] : meanAt(height),
    );
    this.checkLimits(y.nodes);
    this.profileModes = responseOf(cotangentAnalysis(series, 'cosine', 'nodes'), this.profile);
    this.growthModes = smoothStepSlope(series).map((weight) => (below[1] - above[1]) * weight);
    this.growth = responseOf(cotangentSynthesis(series, 'cosine', 'nodes'), this.growthModes);
    this.entrained = y.nodes.map((_, j) => this.entrainment(j / y.cells));
  }

  /** Vₑ at the mapped coordinate ζ. */
  entrainment(zeta: number): number {
    const [below, above] = this.sides.streams;
    return below[1] + (above[1] - below[1]) * smoothStep(zeta);
  }

  /** Cosine coefficient m of U at node i. */
  coefficient(i: number, m: number): number {
    return this.profileModes[m] + i * this.domain.axes[0].spacing * this.growthModes[m];
  }

  /** Writes data at node i along x into one row of nodal fields. It is never evaluated at infinity. */
  sampleRow(fields: readonly DoubleArray[], row: number, i: number, data: Sampler<Vector>, t: number): void {
    const [{ nodes: xs }, { nodes: ys }] = this.domain.axes;
    const { zs } = this;
    for (let j = 1; j < ys.length - 1; j++) {
      for (let k = 0; k < zs.length; k++) {
        const value = data.at(xs[i], ys[j], zs[k], t);
        for (let c = 0; c < fields.length; c++)
          fields[c].data[(row * ys.length + j) * zs.length + k] = value[c];
      }
    }
  }

  /** Leaves the perturbation in one row of a nodal velocity, which is at node i along x. */
  subtractRow(velocity: readonly DoubleArray[], row: number, i: number): void {
    const count = this.profile.length;
    const distance = i * this.domain.axes[0].spacing;
    for (let j = 0, at = row * count * this.zs.length; j < count; j++) {
      for (let k = 0; k < this.zs.length; k++, at++) {
        velocity[0].data[at] -= this.profile[j] + distance * this.growth[j];
        velocity[1].data[at] -= this.entrained[j];
        if (j === 0 || j === count - 1) for (const { data } of velocity) data[at] = 0;
      }
    }
  }

  private checkLimits(ys: Float64Array): void {
    const { profile } = this;
    const range = spreadOf(profile);
    const size = maxAbs(profile);
    for (const [end, inner] of [
      [0, 1],
      [ys.length - 1, ys.length - 2],
    ]) {
      const defect = profile[inner] - profile[end];
      if (Math.abs(defect) <= FAR_MISMATCH * range + 1e-9 * size) continue;
      const message = `the inflow must tend to the free stream, ${profile[end]}; at y = ${ys[inner]} it is ${profile[inner]}`;
      throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect });
    }
  }
}
