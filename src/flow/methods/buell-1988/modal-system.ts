// The ODEs of Buell (1988), eq. 8, and their Gauss-Seidel iteration.
import { LineRunner } from '../../../kernels/along.js';
import { ProgramBuilder } from '../../../kernels/builder.js';
import { rowsMap } from '../../../kernels/line-map.js';
import { runSteps } from '../../../kernels/scalar.js';
import { multiplyRows, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { scratchLines } from '../../../kernels/stream.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { twoPointRows } from '../../../operators/spectral/two-point-rows.js';
import { nonlinearTerms, type QuadraticSum } from './interactions.js';
import type { ConvectionLayer } from './layer.js';
import { holds, type Mode, PHI, PROFILES, PSI, THETA, type Unknown } from './modes.js';

/** Derivative `degree` from the nearest `width` nodes. With `clamped`, the slope on the plates is known to be 0. */
function differences(cells: number, degree: number, width: number, clamped: boolean): SparseRows {
  const points = Array.from({ length: width }, (_, k) => k / cells);
  return sparseRows(cells + 1, cells + 1, (i, add) => {
    const onPlate = i === 0 || i === cells;
    if (clamped && onPlate && degree === 1) return;
    // The mirror image of the first node stands in past a plate, as in the centered equation itself.
    if (clamped && onPlate && width === 3) return add(i === 0 ? 1 : cells - 1, 2 * cells ** 2);
    const first = Math.min(Math.max(i - (width >> 1), 0), cells + 1 - width);
    for (const [k, weight] of lagrangeWeights(points, (i - first) / cells, degree).entries())
      add(first + k, weight);
  });
}

function derivativesOf(unknown: Unknown, cells: number, accuracy: 2 | 4): LineRunner[] {
  const degrees = unknown === PHI ? [1, 2, 3] : unknown === PSI ? [1, 2] : [1];
  return degrees.map((degree) => {
    const matrix =
      accuracy === 2 && degree === 3
        ? multiplyRows(differences(cells, 1, 3, false), differences(cells, 2, 3, true))
        : differences(cells, degree, accuracy === 2 ? 3 : 7, unknown === PHI);
    return new LineRunner(rowsMap(matrix), { backend: 'typescript', pool: undefined });
  });
}

/** Solves one ODE with zero boundary data, for new coefficients each time. It returns its own array. */
function odeSolver(
  order: 2 | 4,
  accuracy: 2 | 4,
  cells: number,
): (coefficients: readonly Float64Array[], rhs: Float64Array) => Float64Array {
  const { reach, left, right, fill } = twoPointRows(order, accuracy, cells, 1 / cells);
  const builder = new ProgramBuilder();
  const tiles = [builder.load(0, cells + 1), builder.load(1, 1), builder.load(2, 1)];
  builder.solvePencil(tiles[0], { reach, a: left, b: left }, tiles[1], tiles[2]);
  const program = builder.build();
  const lines = scratchLines(program);
  const solution = lines[tiles[0].slot];
  lines[tiles[1].slot][0] = 1;
  return (coefficients, rhs) => {
    fill(coefficients);
    for (let i = 1; i < cells; i++)
      solution[i] = right[3 * i] * rhs[i - 1] + right[3 * i + 1] * rhs[i] + right[3 * i + 2] * rhs[i + 1];
    runSteps(program.steps, lines);
    return solution;
  };
}

interface ModalEquation {
  readonly mode: number;
  readonly unknown: Unknown;
  readonly terms: QuadraticSum;
}

export class ModalSystem {
  /** The whole state: PROFILES functions of z for each mode. */
  readonly profiles: readonly Float64Array[];
  private readonly equations: readonly ModalEquation[];
  private readonly derivatives: Readonly<Record<Unknown, readonly LineRunner[]>>;
  private readonly solvers: readonly ReturnType<typeof odeSolver>[];
  private readonly coefficients: readonly Float64Array[];
  private readonly rhs: Float64Array;

  constructor(
    private readonly layer: ConvectionLayer,
    readonly modes: readonly Mode[],
    accuracy: 2 | 4,
  ) {
    const { cells } = layer.vertical;
    const line = (): Float64Array => new Float64Array(cells + 1);
    this.profiles = Array.from({ length: PROFILES * modes.length }, line);
    // With φ before θ, rolls and the mean temperature oscillate for thousands of sweeps.
    this.equations = modes.flatMap((each, mode) =>
      ([THETA, PSI, PHI] as const)
        .filter((unknown) => holds(each, unknown))
        .map((unknown) => ({ mode, unknown, terms: nonlinearTerms(modes, each, unknown, layer.prandtl) })),
    );
    const derivatives = (unknown: Unknown): LineRunner[] => derivativesOf(unknown, cells, accuracy);
    this.derivatives = { [PHI]: derivatives(PHI), [PSI]: derivatives(PSI), [THETA]: derivatives(THETA) };
    this.solvers = [odeSolver(2, accuracy, cells), odeSolver(4, accuracy, cells)];
    this.coefficients = Array.from({ length: 4 }, line);
    this.rhs = line();
  }

  /** Call after changing the first profile of an unknown. */
  differentiate(mode: number, unknown: Unknown): void {
    const at = PROFILES * mode + unknown;
    const runners = this.derivatives[unknown];
    for (let k = 0; k < runners.length; k++)
      runners[k].applyToLine(this.profiles[at], this.profiles[at + k + 1]);
  }

  /**
   * Solves each ODE in turn, and moves θ toward its solution by the part `temperatureRelaxation`, and φ and ψ by
   * `velocityRelaxation`. Returns the largest undamped correction, as a temperature: φ and ψ count by the θ that
   * would drive them.
   */
  sweep(temperatureRelaxation: number, velocityRelaxation: number): number {
    const drive = Math.max(Math.abs(this.layer.rayleigh), 1);
    let largest = 0;
    for (const equation of this.equations) {
      const { mode, unknown } = equation;
      const values = this.profiles[PROFILES * mode + unknown];
      const solution = this.solve(equation);
      const step = unknown === THETA ? temperatureRelaxation : velocityRelaxation;
      const weight = unknown === THETA ? 1 : (this.modes[mode].c2 + Math.PI ** 2) ** 2 / drive;
      for (let i = 0; i < values.length; i++) {
        const change = solution[i] - values[i];
        largest = Math.max(largest, weight * Math.abs(change));
        values[i] += step * change;
      }
      this.differentiate(mode, unknown);
    }
    return largest;
  }

  /** The Nusselt number from the volume integral, eq. 11, by Simpson's rule with end correction. */
  nusselt(): number {
    const { cells } = this.layer.vertical;
    return this.modes.reduce((sum, { c2, g }, mode) => {
      const theta = this.profiles[PROFILES * mode + THETA];
      const integral = this.profiles[PROFILES * mode + PHI].reduce(
        (part, phi, i) => part + (i % 2 ? 16 : 14) * phi * theta[i],
        0,
      );
      return sum + (c2 * g * integral) / (60 * cells);
    }, 1);
  }

  /** Terms that hold the unknown itself go to the left side, which is Newton's method for this one function. */
  private solve({ mode, unknown, terms: { weights, first, second } }: ModalEquation): Float64Array {
    const { profiles, coefficients, rhs } = this;
    const { c2 } = this.modes[mode];
    const fourth = unknown === PHI;
    coefficients[0].fill(fourth ? c2 * c2 : -c2);
    coefficients[1].fill(0);
    coefficients[2].fill(-2 * c2);
    coefficients[3].fill(0);
    const source = profiles[PROFILES * mode + (fourth ? THETA : PHI)];
    const coupling = fourth ? this.layer.rayleigh : unknown === THETA ? -c2 : 0;
    for (let i = 0; i < rhs.length; i++) rhs[i] = coupling * source[i];

    const own = PROFILES * mode + unknown;
    const end = own + (fourth ? 4 : 2);
    for (let n = 0; n < weights.length; n++) {
      const weight = weights[n];
      const p = first[n];
      const q = second[n];
      const ownFirst = p >= own && p < end;
      if (ownFirst || (q >= own && q < end)) {
        const target = coefficients[(ownFirst ? p : q) - own];
        const other = profiles[ownFirst ? q : p];
        for (let i = 0; i < rhs.length; i++) target[i] -= weight * other[i];
      } else {
        const left = profiles[p];
        const right = profiles[q];
        for (let i = 0; i < rhs.length; i++) rhs[i] += weight * left[i] * right[i];
      }
    }
    return this.solvers[fourth ? 1 : 0](coefficients, rhs);
  }
}
