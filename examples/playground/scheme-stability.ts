// The steps that explicit steppers can take with a scheme, on a periodic axis.
import { ab2, ab3, forwardEuler, lowStorageRk4, modifiedWavenumber, rk3, rk4, type Scheme } from 'padeflow';
import { type LineSeries, linePlot } from 'padeflow/io';
import { type Eigenvalues, largestStableStep } from 'padeflow/verify';

export interface StabilityReport {
  readonly note: string;
  /** Each stepper and its largest step. */
  readonly limits: readonly (readonly string[])[];
  readonly plot?: string;
}

type Complex = readonly [number, number];

const CELLS = 256;
const STEPPERS = { forwardEuler, ab2, ab3, rk3, rk4, lowStorageRk4 };
/** By degree, from 1. The signs make an odd degree carry waves to the right, and an even one damp them. */
const EQUATIONS = ['∂u/∂t = −∂u/∂x', '∂u/∂t = ∂²u/∂x²', '∂u/∂t = ∂³u/∂x³', '∂u/∂t = −∂⁴u/∂x⁴'];
const STEP_UNITS = ['Δt / h', 'Δt / h²', 'Δt / h³', 'Δt / h⁴'];
/** Below this |λ| Δt, a stepper passes only because it grows too slowly to see. */
const LEAST_USEFUL_REACH = 0.02;

/** Whether the left side is 0 for some wave. Between two samples, a zero shows as a change of sign. */
function hasPole({ left: { offsets, weights } }: Scheme): boolean {
  const samples = Array.from({ length: 4097 }, (_, k) =>
    [Math.cos, Math.sin].map((wave) =>
      weights.reduce((sum, weight, j) => sum + weight * wave((offsets[j] * Math.PI * k) / 4096), 0),
    ),
  );
  const noise = 1e-13 * Math.hypot(...weights);
  return samples.some(([a, b], k) => {
    const [c, d] = samples[Math.max(k - 1, 0)];
    return Math.hypot(a, b) < noise || a * c + b * d < 0;
  });
}

function eigenvaluesOf(scheme: Scheme, staggered: boolean): Eigenvalues<number[]> {
  const values = Array.from({ length: CELLS / 2 + 1 }, (_, k): Complex => {
    const { real, imaginary } = modifiedWavenumber(scheme, (2 * Math.PI * k) / CELLS);
    if (staggered) return [0, Math.hypot(real, imaginary)];
    return scheme.degree % 2 === 1 ? [imaginary, -real] : [-real, -imaginary];
  });
  return { real: values.map(([real]) => real), imaginary: values.map(([, imaginary]) => imaginary) };
}

/** The edge of the region of rk4: Newton's method follows 1 + z + … + z⁴/24 = exp(iθ) through four turns. */
function rk4Edge(): LineSeries {
  let z: Complex = [0, 0];
  const taylor = (terms: number): Complex => {
    let [a, b] = [1, 0];
    for (let n = terms; n > 0; n--) [a, b] = [1 + (a * z[0] - b * z[1]) / n, (a * z[1] + b * z[0]) / n];
    return [a, b];
  };
  const points = Array.from({ length: 401 }, (_, k) => {
    for (let iteration = 0; iteration < 6; iteration++) {
      const [[p, q], [c, d]] = [taylor(4), taylor(3)];
      const [a, b] = [p - Math.cos((Math.PI * k) / 50), q - Math.sin((Math.PI * k) / 50)];
      z = [z[0] - (a * c + b * d) / (c * c + d * d), z[1] - (b * c - a * d) / (c * c + d * d)];
    }
    return z;
  });
  return {
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
    label: 'limit of rk4',
    style: 'dashed',
    color: '#57606a',
  };
}

function spectrumPlot({ real, imaginary }: Eigenvalues<number[]>, step: number): string {
  const x = [...real, ...real.slice().reverse()].map((value) => step * value);
  const y = [...imaginary, ...imaginary.map((value) => -value).reverse()].map((value) => step * value);
  const spectrum = { x, y, label: 'eigenvalues', color: '#d9531e' };
  const frame = { xRange: [-4.2, 2.2], yRange: [-3.2, 3.2], width: 300, height: 300 } as const;
  return linePlot([rk4Edge(), spectrum], { ...frame, xLabel: 'Re λ Δt', yLabel: 'Im λ Δt' });
}

export function stabilityOf(scheme: Scheme): StabilityReport {
  const { degree } = scheme;
  const staggered = !Number.isInteger(scheme.right.offsets[0]);
  const only = (note: string): StabilityReport => ({ note, limits: [] });
  if (hasPole(scheme))
    return only('The left side is 0 for some wave, so the result has no bound and no step is stable.');
  if (degree === 0) return only('An interpolation sets no limit on the step.');
  if (staggered && degree > 1)
    return only('This result lies between the points, so it cannot advance them by itself.');
  const eigenvalues = eigenvaluesOf(scheme, staggered);
  const radius = Math.max(...eigenvalues.real.map((real, k) => Math.hypot(real, eigenvalues.imaginary[k])));
  const steps = new Map(
    Object.entries(STEPPERS).map(([name, stepper]) => {
      const step = largestStableStep(stepper(), eigenvalues);
      return [name, step * radius < LEAST_USEFUL_REACH ? 0 : step];
    }),
  );
  const equation = staggered
    ? '∂u/∂t = −∂v/∂x, ∂v/∂t = −∂u/∂x, with the mirrored stencil for v,'
    : EQUATIONS[degree - 1];
  const drawn = steps.get('rk4');
  const remark = drawn
    ? 'The eigenvalues are drawn at the step of rk4.'
    : 'Some waves grow at any step: their eigenvalues lie to the right of 0.';
  return {
    note: `The largest stable ${STEP_UNITS[degree - 1]} for ${equation} on ${CELLS} periodic cells. ${remark}`,
    limits: [...steps].map(([name, step]) => [name, step > 0 ? step.toPrecision(3) : 'unstable']),
    plot: spectrumPlot(eigenvalues, drawn || 2 / radius),
  };
}
