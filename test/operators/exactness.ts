// Polynomials and their exact derivatives and cell averages, on the points of an operator.
import { axis } from 'padeflow';
import { maxDifference, maxNorm, random } from '../support/numbers.js';

/** Derivative `degree` of (x + 0.1)^p. The shift keeps symmetry from hiding an error. */
export const power = (p, degree = 0) =>
  degree === 0 ? (x) => (x + 0.1) ** p : (x) => (p === 0 ? 0 : p * power(p - 1, degree - 1)(x));

export function sampled(line, at, p, degree = 0, sampling = 'values') {
  if (sampling === 'values') return line[at].map(power(p, degree));
  const primitive = (x) => power(p + 1, degree)(x) / (p + 1);
  const { nodes } = line;
  return line.centers.map(
    (_, i) => (primitive(nodes[i + 1]) - primitive(nodes[i])) / (nodes[i + 1] - nodes[i]),
  );
}

/** The relative error on the polynomial of degree p. `given` is the degree of the boundary data, if any. */
export function powerError(operator, p, { input, output, given } = {}) {
  const { axis: line, from, to, degree } = operator;
  const boundary = given === undefined ? undefined : [line.from, line.to].map(power(p, given));
  const exact = sampled(line, to, p, degree, output);
  return (
    maxDifference(operator.apply(sampled(line, from, p, 0, input), { boundaryValues: boundary }), exact) /
    (1 + maxNorm(exact))
  );
}

/** The lowest degree of a polynomial on which the operator is not exact. */
export function firstInexact(operator, kind) {
  let p = 0;
  while (p < 16 && powerError(operator, p, kind) < 1e-9) p++;
  return p;
}

/** About [-1, 1], with each node moved at random by up to a quarter of a cell. */
export function roughAxis(cells) {
  const next = random(cells);
  return axis({ nodes: Array.from({ length: cells + 1 }, (_, i) => (2 * (i + 0.25 * next())) / cells - 1) });
}
