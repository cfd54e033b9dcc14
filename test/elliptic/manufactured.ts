import { sample } from 'padeflow';
import { flat, maxNorm } from '../support/numbers.js';

const NAMES = ['x', 'y', 'z'];
export const ROBIN = { kind: 'robin', alpha: 2, beta: 0.5 };

/** A factor with its first and second derivative. The bounded one has no symmetry at either end. */
function factor(periodic, dim, x) {
  const [k, rate] = periodic ? [2 * Math.PI, 0] : [2.3 + 0.4 * dim, 0.8];
  const [sin, cos] = [Math.sin, Math.cos].map((wave) => wave(k * x + 0.7) * Math.exp(rate * x));
  return [sin + 0.5, rate * sin + k * cos, (rate * rate - k * k) * sin + 2 * rate * k * cos];
}

/** An exact solution on a unit box, with its source and the data of `kinds`, a pair of conditions per axis. */
export function manufactured(domain, kinds, shift = 0) {
  const { axes } = domain;
  const derivative = (dim, degree, point) =>
    axes.reduce(
      (product, line, d) => product * factor(line.periodic, d, point[d])[d === dim ? degree : 0],
      1,
    );
  const exact = (...point) => derivative(0, 0, point);
  const condition = (kind, dim, end) => {
    const { alpha = +(kind === 'dirichlet'), beta = +(kind === 'neumann') } = kind;
    const value = (...point) => alpha * exact(...point) + beta * (2 * end - 1) * derivative(dim, 1, point);
    return { ...(typeof kind === 'string' ? { kind } : kind), value };
  };
  const bounded = [...axes.keys()].filter((dim) => !axes[dim].periodic);
  return {
    exact,
    source: (...point) =>
      axes.reduce((sum, _, dim) => sum + derivative(dim, 2, point), -shift * exact(...point)),
    boundary: Object.fromEntries(
      bounded.map((dim) => [NAMES[dim], kinds[dim].map((kind, end) => condition(kind, dim, end))]),
    ),
    singular: shift === 0 && bounded.every((dim) => kinds[dim].every((kind) => kind === 'neumann')),
  };
}

/** The mean of the exact solution, by Simpson's rule on each factor. */
function exactMean({ axes }) {
  return axes.reduce((product, line, dim) => {
    let sum = 0;
    for (let i = 0; i <= 4000; i++)
      sum += (i % 4000 === 0 ? 1 : 2 + 2 * (i % 2)) * factor(line.periodic, dim, i / 4000)[0];
    return (product * sum) / 12000;
  }, 1);
}

/** The largest error of a solver. A singular problem is held to the exact solution of zero mean. */
export function solverError(factory, domain, kinds, options) {
  const { exact, source, boundary, singular } = manufactured(domain, kinds, options.shift);
  const at = options.at ?? 'nodes';
  const solution = flat(factory(domain, { ...options, boundary }).solve(sample(domain, source, { at })));
  const mean = singular ? exactMean(domain) : 0;
  return maxNorm(sample(domain, exact, { at }).data.map((value, i) => value - mean - solution[i]));
}
