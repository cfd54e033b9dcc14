import { copyInto, type Strided, wrap } from '../../../core/arrays.js';
import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { scaleInto } from '../../../linalg/vector.js';
import { centerField } from '../../parts/tensor/staggered/layout.js';
import { PressureHistory } from '../../parts/tensor/staggered/padded/history.js';
import type { Calculus } from '../../run/method.js';
import type { HermitianParts } from './assembly.js';
import { fixesPressure } from './ghosts.js';

/** The pressure of the middle of a step, p = ambient + unit · s, where s is the unknown of the inner iteration. */
export class MidstepPressure {
  /** θ ν, which takes the viscosity out of the inner iteration. */
  unit: number = 1;
  /** s, with its ghosts. */
  readonly scaled: Float64Array;
  readonly history: PressureHistory;
  /** That of an open side, if there is one. It may be far above the differences, so the iteration leaves it out. */
  private readonly ambient: number | undefined;
  private readonly field: Field;
  private readonly latest: Strided;

  /** Call once the faces hold the data of the start. */
  constructor(
    domain: Grid,
    private readonly parts: HermitianParts,
  ) {
    this.scaled = parts.inner.pressure.whole.data;
    this.ambient = parts.faces.all.find(fixesPressure)?.pressure[0];
    this.field = centerField(domain);
    this.history = new PressureHistory(this.field.size);
    this.latest = wrap(this.history.latest, this.field.shape);
  }

  /** Rescales the first guess, and notes the pressure of the sides before they advance. */
  beginStep(unit: number): void {
    const { faces, inner } = this.parts;
    scaleInto(this.scaled, this.unit / unit, this.scaled);
    this.unit = unit;
    for (let f = 0; f < faces.all.length; f++) inner.pressureData[f].set(faces.all[f].pressure);
  }

  /** Gives s on the sides the mean of the data before and after they advanced. */
  averageSides(): void {
    const { ambient = 0, unit } = this;
    const { faces, inner } = this.parts;
    for (let f = 0; f < faces.all.length; f++) {
      if (!fixesPressure(faces.all[f])) continue;
      const data = inner.pressureData[f];
      for (let k = 0; k < data.length; k++)
        data[k] = ((data[k] + faces.all[f].pressure[k]) / 2 - ambient) / unit;
    }
  }

  /** Keeps the result of a step. `lastDt` is 0 if that of the step before is not to be used. */
  record(dt: number, lastDt: number): void {
    const { history } = this;
    history.shift(dt, lastDt);
    copyInto(this.latest, this.parts.inner.pressure.inner);
    scaleInto(history.latest, this.unit, history.latest);
  }

  /** The pressure at the end of the last step. Without an open side its mean is 0. */
  atEnd(calculus: Calculus): Field {
    const { field, ambient } = this;
    this.history.extrapolate(field.data);
    const level = ambient === undefined ? calculus.mean(field) : -ambient;
    for (let n = 0; n < field.size; n++) field.data[n] -= level;
    return field;
  }
}
