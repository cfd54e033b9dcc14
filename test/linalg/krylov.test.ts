import {
  bicgstab,
  conjugateGradient,
  eisenstatPreconditioner,
  gmres,
  ilutPreconditioner,
  jacobiPreconditioner,
  sparseLU,
  sparseMatrix,
  ssorPreconditioner,
} from 'padeflow';
import { describe, expect, it } from 'vitest';
import { maxDifference, randomLine, thrown } from '../support/numbers.js';
import { gridMatrix } from './matrices.js';

const n = 14;
const size = n * n;
const exact = randomLine(size);
const mean = exact.reduce((sum, value) => sum + value) / size;
const symmetric = [() => undefined, jacobiPreconditioner, ssorPreconditioner, eisenstatPreconditioner];

function iterations(solver, rhs) {
  solver.solve(rhs);
  return solver.report.iterations;
}

describe.each([
  { method: conjugateGradient, wind: 0, makers: symmetric },
  { method: bicgstab, wind: 0.5, makers: [...symmetric, ilutPreconditioner] },
  { method: gmres, wind: 0.5, makers: [...symmetric, ilutPreconditioner] },
])('$method.name', ({ method, wind, makers }) => {
  const a = gridMatrix(n, { wind });
  const b = a.apply(exact);

  it('solves with every preconditioner, alike in any units and of either sign', () => {
    for (const make of makers) {
      const counts = [
        [1, 1],
        [-(2 ** 600), 2 ** -300],
        [2 ** -600, 2 ** -200],
      ].map(([unit, length]) => {
        const scaled = a.times(unit);
        const solver = method(scaled, { preconditioner: make(scaled) });
        const x = solver.solve(b.map((value) => value * unit * length));
        expect(
          maxDifference(
            x.map((value) => value / length),
            exact,
          ),
        ).toBeLessThan(1e-8);
        return solver.report.iterations;
      });
      expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
    }
  });

  it('solves a matrix large enough for SIMD, also after a failure', () => {
    const large = gridMatrix(59, { wind });
    const x = randomLine(large.rowCount);
    for (const extra of method === conjugateGradient
      ? [{ reuse: 2 }]
      : method === gmres
        ? [{}, { flexible: true }]
        : [{}]) {
      const solver = method(large, {
        preconditioner: eisenstatPreconditioner(large, { relaxation: 1.6 }),
        ...extra,
      });
      expect(
        thrown(() =>
          solver.solve(
            x.map((value) => value / 1e9),
            { initial: x.map(() => 1e308) },
          ),
        ).code,
      ).toBe('NOT_CONVERGED');
      expect(maxDifference(solver.solve(large.apply(x)), x)).toBeLessThan(1e-7);
    }
  });

  it('works matrix-free, in place, from a guess and on a zero right side', () => {
    const solver = method({ size, multiply: (x, out) => a.apply(x, { out }) });
    const out = b.slice();
    expect(maxDifference(solver.solve(out, { out }), exact)).toBeLessThan(1e-8);
    solver.solve(b, { initial: exact });
    expect(solver.report.iterations).toBe(0);
    expect(solver.solve(new Float64Array(size), { initial: exact })).toEqual(new Float64Array(size));
    expect(iterations(method(a, { preconditioner: sparseLU(a) }), b)).toBe(1);
  });

  it('solves singular systems, and refuses or projects an unsolvable one', () => {
    const closed = gridMatrix(n, { closed: true });
    const spaces = { nullSpace: 'constant', leftNullSpace: [exact.map(() => 3)] };
    const shifted = closed.apply(exact).map((value) => value + 1);
    for (const make of makers) {
      const x = method(closed, { ...spaces, incompatible: 'project', preconditioner: make(closed) }).solve(
        shifted,
      );
      expect(
        maxDifference(
          x.map((value) => value + mean),
          exact,
        ),
      ).toBeLessThan(1e-7);
    }
    expect(thrown(() => method(closed, spaces).solve(shifted)).details.defect).toBeCloseTo(n);
    expect(thrown(() => method(closed, { maxIterations: 200 }).solve(shifted)).code).toBe('NOT_CONVERGED');
  });

  it('reports failure with the history and the iterate, and leaves out alone', () => {
    const out = new Float64Array(size);
    const { code, details } = thrown(() => method(a, { maxIterations: 5 }).solve(b, { out }));
    const residual = a.apply(details.iterate).map((value, i) => value - b[i]);
    expect([code, details.residuals.length, out.some(Boolean)]).toEqual(['NOT_CONVERGED', 6, false]);
    expect(details.residuals[5]).toBeCloseTo(Math.hypot(...residual) / Math.hypot(...b), 12);
    expect(thrown(() => method(a, { tolerance: 1e-19 }).solve(b)).code).toBe('NOT_CONVERGED');
    expect(thrown(() => method({ size, multiply: (_, y) => y.fill(NaN) }).solve(b)).message).toMatch(
      /not finite/,
    );
    expect(thrown(() => method(a, { tol: 1 })).message).toMatch(/no key 'tol'/);
  });
});

describe('particular methods', () => {
  const a = gridMatrix(n);

  it('CG ends in as many iterations as there are distinct eigenvalues', () => {
    const three = sparseMatrix({ shape: [size, size], row: (i, add) => add(i, 1 + (i % 3)) });
    expect(iterations(conjugateGradient(three), exact)).toBe(3);
  });

  it("Eisenstat's form takes the iterations of SSOR", () => {
    for (const relaxation of [1, 1.5]) {
      const [plain, split] = [ssorPreconditioner, eisenstatPreconditioner].map((make) =>
        iterations(conjugateGradient(a, { preconditioner: make(a, { relaxation }) }), exact),
      );
      expect(split).toBe(plain);
      expect(plain).toBeLessThan(0.5 * iterations(conjugateGradient(a), exact));
    }
  });

  it('ILUT without dropping is exact', () => {
    const complete = ilutPreconditioner(a, { dropTolerance: 0, fill: size });
    expect(maxDifference(complete.solve(a.apply(exact)), exact)).toBeLessThan(1e-13);
  });

  it('FGMRES takes an inner iteration as its preconditioner', () => {
    const solver = gmres(a, { flexible: true, preconditioner: gmres(a, { tolerance: 0.1 }) });
    expect(iterations(solver, exact)).toBeLessThanOrEqual(10);
  });

  it.each([1, -1])(
    'reuse solves combinations of earlier right sides and seeds at once, with sign %i',
    (sign) => {
      const solver = conjugateGradient(a.times(sign), { reuse: 3, seeds: [exact] });
      const [first, second] = [2, 3].map((seed) => randomLine(size, seed));
      solver.solve(first);
      solver.solve(second);
      solver.solve(
        a.apply(exact).map((value, i) => value + first[i] - 2 * second[i]),
        { tolerance: 1e-8 },
      );
      expect(solver.report.iterations).toBe(0);
      // A full basis starts again.
      solver.solve(randomLine(size, 4));
      expect(iterations(solver, first)).toBeGreaterThan(20);
    },
  );
});
