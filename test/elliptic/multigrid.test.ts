import {
  axis,
  conjugateGradient,
  grid,
  gridTransfer,
  multigrid,
  multigridPoisson,
  newton,
  sample,
  sparseLU,
  sparseMatrix,
  tanhMapping,
  zebraLevel,
} from 'padeflow';
import { describe, expect, it } from 'vitest';
import { lastOrder, maxDifference, maxNorm, randomArray, randomLine, thrown } from '../support/numbers.js';

const at = 'centers';
const box = (nx, ny = nx, length = 1) =>
  grid(axis({ cells: nx, to: length }), axis({ cells: ny, to: length }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('multigridPoisson', () => {
  const wave = (x, y) => Math.sin(2 * x + 3 * y + 0.4);
  const slope = (x, y) => Math.cos(2 * x + 3 * y + 0.4);
  const side = (kind, outward) => {
    const [alpha, beta] = { dirichlet: [1, 0], neumann: [0, 1], robin: [2, 0.5] }[kind];
    const value = (x, y) => alpha * wave(x, y) + beta * outward * slope(x, y);
    return kind === 'robin' ? { kind, alpha, beta, value } : { kind, value };
  };

  it.each([
    ['dirichlet dirichlet dirichlet dirichlet', 0],
    ['neumann neumann neumann neumann', 0],
    ['neumann neumann neumann neumann', 30],
    ['robin neumann dirichlet robin', 0],
    ['periodic periodic neumann dirichlet', 2],
    ['periodic periodic neumann neumann', 0],
  ])('is of order 4 with %s, shift %d and unequal spacings', (names, shift) => {
    const types = names.split(' ');
    const periodic = types[0] === 'periodic';
    const pair = (k, rate) => [side(types[k], -rate), side(types[k + 1], rate)];
    const boundary = { x: periodic ? undefined : pair(0, 2), y: pair(2, 3) };
    const errors = [1, 2].map((scale) => {
      const g = grid(
        axis({ cells: 25 * scale, to: periodic ? Math.PI : 1, periodic }),
        axis({ cells: 14 * scale }),
      );
      const solver = multigridPoisson(g, { boundary });
      const p = solver.solve(
        sample(g, (x, y) => -(13 + shift) * wave(x, y), { at }),
        { shift },
      );
      const exact = sample(g, wave, { at });
      const error = p.data.map((value, k) => value - exact.data[k]);
      expect(solver.report.iterations).toBeLessThanOrEqual(10);
      return (
        (Math.max(...error) - Math.min(...error)) / 2 +
        (names.includes('dirichlet') || shift ? maxNorm(error) : 0)
      );
    });
    expect(lastOrder(errors)).toBeGreaterThan(3.7);
    expect(errors[1]).toBeLessThan(3e-5);
  });

  it('gives one solution with every cycle, back end and unit of length', () => {
    const f = randomArray([20, 33]);
    const reference = multigridPoisson(box(20, 33), { boundary: 'dirichlet' }).solve(f);
    for (const [options, length] of [
      [{ cycle: 'W' }, 1e-9],
      [{ cycle: 'full' }, 1e9],
      [{ backend: 'typescript' }, 1],
    ]) {
      const p = multigridPoisson(box(20, 33, length), { boundary: 'dirichlet', ...options }).solve(f);
      expect(
        maxDifference(
          p.data.map((value) => value / length ** 2),
          reference,
        ),
      ).toBeLessThan(1e-10);
    }
  });

  it('takes few cycles on any shape, and when nearly singular', () => {
    for (const [nx, ny, shift] of [
      [4, 4, 0],
      [5, 40, 0],
      [128, 8, 0],
      [9, 127, 0],
      [37, 37, 1e-4],
      [16, 16, 1e7],
    ]) {
      const solver = multigridPoisson(box(nx, ny), { boundary: 'neumann', incompatible: 'project', shift });
      solver.solve(randomArray([nx, ny]));
      expect(solver.report.iterations).toBeLessThanOrEqual(10);
    }
  });

  it('starts from a guess, stops at round-off and reports failure', () => {
    const f = randomArray([16, 16]);
    const solver = multigridPoisson(box(16), { boundary: 'dirichlet' });
    solver.solve(f, { initial: solver.solve(f) });
    expect(solver.report.iterations).toBe(0);
    const tight = multigridPoisson(box(16), { boundary: 'dirichlet', tolerance: 1e-30 });
    tight.solve(f);
    expect(tight.report.residuals.at(-1)).toBeLessThan(1e-13);
    const { code, details } = thrown(() =>
      multigridPoisson(box(16), { boundary: 'dirichlet', maxIterations: 2 }).solve(f),
    );
    expect([code, details.residuals.length, details.iterate.length]).toEqual(['NOT_CONVERGED', 3, 256]);
  });

  it('refuses or projects incompatible data, and refuses grids that it lacks', () => {
    const ones = sample(box(24), () => 0.3, { at });
    expect(
      thrown(() => multigridPoisson(box(24), { boundary: 'neumann' }).solve(ones)).details.defect,
    ).toBeCloseTo(0.3, 12);
    const projecting = multigridPoisson(box(24), { boundary: 'neumann', incompatible: 'project' });
    expect(maxNorm(projecting.solve(ones))).toBeLessThan(1e-14);
    const stretched = grid(axis({ cells: 8 }), axis({ cells: 8, mapping: tanhMapping(1) }));
    for (const [g, options] of [
      [stretched],
      [box(8), { at: 'nodes' }],
      [box(8), { accuracy: 6 }],
      [grid(axis({ cells: 8 }))],
    ])
      expect(thrown(() => multigridPoisson(g, { boundary: 'dirichlet', ...options })).code).toBe(
        'UNSUPPORTED',
      );
    expect(thrown(() => multigridPoisson(box(3, 8), { boundary: 'dirichlet' })).code).toBe('TOO_FEW_CELLS');
  });
});

describe('gridTransfer', () => {
  it.each([
    ['centers', 'dirichlet', [2, 3, 1, 0, 0, 0, 0, 0], [0, 1, 3, 3, 1, 0, 0, 0]],
    ['centers', 'neumann', [4, 3, 1, 0, 0, 0, 0, 0], [0, 1, 3, 3, 1, 0, 0, 0]],
    ['nodes', 'dirichlet', [8, 0, 0, 0, 0, 0, 0, 0, 0], [0, 2, 4, 2, 0, 0, 0, 0, 0]],
    ['nodes', 'neumann', [4, 4, 0, 0, 0, 0, 0, 0, 0], [0, 2, 4, 2, 0, 0, 0, 0, 0]],
  ])('restricts at %s with %s walls by the classical weights', (location, boundary, ...rows) => {
    const { restrict } = gridTransfer(...[8, 4].map((cells) => grid(axis({ cells }))), {
      at: location,
      boundary,
    });
    const out = new Float64Array(location === 'nodes' ? 5 : 4);
    for (const j of rows[0].keys()) {
      restrict(
        Float64Array.from(rows[0], (_, k) => 8 * (k === j)),
        out,
      );
      expect([out[0], out[1]]).toEqual([rows[0][j], rows[1][j]]);
    }
  });

  it('is exact on trilinear fields between stretched grids that are not nested', () => {
    const [fine, coarse] = [9, 5].map((cells) =>
      grid(axis({ cells, mapping: tanhMapping(1.5) }), axis({ cells }), axis({ cells: 3 })),
    );
    const [large, small] = [fine, coarse].map(
      (g) => sample(g, (x, y, z) => (1 + x) * (2 - y) * (z - 3)).data,
    );
    const transfer = gridTransfer(fine, coarse);
    const [up, down] = [large.map(() => 0), small.map(() => 0)];
    transfer.prolong(small, up);
    transfer.restrictSolution(large, down);
    expect(maxDifference(up, large) + maxDifference(down, small)).toBeLessThan(1e-13);
    expect(thrown(() => gridTransfer(coarse, fine)).message).toMatch(/at most 5 cells/);
  });

  it('conserves the integral on periodic grids', () => {
    const [fine, coarse] = [11, 6].map((cells) => grid(axis({ cells, periodic: true })));
    const [f, out] = [randomLine(11), new Float64Array(6)];
    gridTransfer(fine, coarse, { at }).restrict(f, out);
    expect(sum(out) / 6).toBeCloseTo(sum(f) / 11, 14);
  });
});

describe('multigrid', () => {
  /** -(100 p_xx + p_yy) at centers, with Dirichlet walls in x and periodic in y. */
  const anisotropic = (n) =>
    sparseMatrix({
      shape: [n * n, n * n],
      row(k, add) {
        const [i, j] = [Math.floor(k / n), k % n];
        add(k, 202 * n * n);
        for (const step of [-1, 1]) {
          add(i * n + ((j + step + n) % n), -n * n);
          if (i + step >= 0 && i + step < n) add(k + step * n, -100 * n * n);
          else add(k, 100 * n * n);
        }
      },
    });

  it('solves and preconditions an anisotropic problem with zebra lines', () => {
    const sizes = [32, 16, 8, 4];
    const grids = sizes.map((cells) => grid(axis({ cells }), axis({ cells, periodic: true })));
    const coarsest = sparseLU(anisotropic(4));
    const solverWith = (dim) =>
      multigrid({
        levels: sizes.map((n) => zebraLevel(anisotropic(n), { shape: [n, n], dim })),
        transfers: grids
          .slice(1)
          .map((coarse, k) => gridTransfer(grids[k], coarse, { at, boundary: 'dirichlet' })),
        solveCoarsest: (x, rhs) => coarsest.solve(rhs, { out: x }),
        maxIterations: 10,
      });
    const [a, exact, solver] = [anisotropic(32), randomLine(1024), solverWith(undefined)];
    expect(maxDifference(solver.solve(a.apply(exact)), exact)).toBeLessThan(1e-7);
    const accelerated = conjugateGradient(a, {
      preconditioner: solver.precondition,
      maxIterations: solver.report.iterations,
    });
    expect(maxDifference(accelerated.solve(a.apply(exact)), exact)).toBeLessThan(1e-7);
    expect(thrown(() => solverWith(1).solve(a.apply(exact))).code).toBe('NOT_CONVERGED');
  });

  /** u'' = 6 u² with u(0) = 1 and u(1) = 1/4, solved by 1 / (1 + x)². */
  function nonlinearLevel(n) {
    const defect = (u, rhs, i) =>
      rhs[i] -
      (i % n === 0 ? u[i] - (i ? 0.25 : 1) : n * n * (2 * u[i] - u[i - 1] - u[i + 1]) + 6 * u[i] ** 2);
    return {
      size: n + 1,
      residual: (u, rhs, out) => out.set(u.map((_, i) => defect(u, rhs, i))),
      smooth(u, rhs) {
        for (let i = 0; i <= n; i++) u[i] += defect(u, rhs, i) / (i % n === 0 ? 1 : 2 * n * n + 12 * u[i]);
      },
    };
  }

  it('solves a nonlinear problem by FAS, and to truncation error in one full cycle', () => {
    const grids = [64, 32, 16, 8, 4, 2].map((cells) => grid(axis({ cells })));
    const levels = grids.map((g) => nonlinearLevel(g.axes[0].cells));
    const parts = {
      levels,
      nonlinear: true,
      transfers: grids.slice(1).map((coarse, k) => gridTransfer(grids[k], coarse, { boundary: 'dirichlet' })),
      solveCoarsest: (x, rhs) =>
        newton({ size: 3, residual: (u, out) => levels[5].residual(u, rhs, out) }).solve(x, { out: x }),
    };
    const [exact, zero] = [grids[0].axes[0].nodes.map((x) => (1 + x) ** -2), new Float64Array(65)];
    const errors = ['V', 'W', 'full'].map((cycle) =>
      maxDifference(multigrid({ ...parts, cycle, maxIterations: 12 }).solve(zero), exact),
    );
    for (const error of errors) expect(error).toBeLessThan(0.2 / 64 ** 2);
    const u = zero.slice();
    multigrid(parts).cycle(u, zero, 'full');
    expect(maxDifference(u, exact)).toBeLessThan(2 * errors[0]);
    expect(thrown(() => multigrid({ ...parts, transfers: [] })).message).toMatch(/list of 5/);
  });
});
