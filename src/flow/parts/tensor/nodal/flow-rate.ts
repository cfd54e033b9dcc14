import { sumOf } from '../../../../core/reductions.js';

/** Holds the volume mean of one velocity component, by an even push on the nodes that are free to move. */
export class FlowRateControl {
  /** The force per unit mass of the last stage, which is minus the mean pressure gradient. */
  force = 0;
  private readonly fixed: Int32Array;
  private readonly volume: number;
  private readonly freeVolume: number;
  private readonly kept: Float64Array;

  /** @param volumes Of every node. */
  constructor(
    private readonly volumes: Float64Array,
    fixed: ReadonlySet<number>,
  ) {
    this.fixed = Int32Array.from(fixed);
    this.kept = new Float64Array(fixed.size);
    this.volume = sumOf(volumes);
    this.freeVolume = this.fixed.reduce((sum, index) => sum - volumes[index], this.volume);
  }

  /** A projection keeps the mean along a periodic axis, so this can come before it. */
  hold(data: Float64Array, mean: number, dt: number): void {
    const { volumes, fixed, kept } = this;
    let sum = 0;
    for (let i = 0; i < data.length; i++) sum += volumes[i] * data[i];
    const shift = (mean * this.volume - sum) / this.freeVolume;
    for (let n = 0; n < fixed.length; n++) kept[n] = data[fixed[n]];
    for (let i = 0; i < data.length; i++) data[i] += shift;
    for (let n = 0; n < fixed.length; n++) data[fixed[n]] = kept[n];
    this.force = shift / dt;
  }
}
