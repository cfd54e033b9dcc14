// A cone of dye after one turn of a uniform rotation, under three schemes (Orszag 1971, section 2).
import ndarray from 'ndarray';
import {
  arakawaJacobian,
  axis,
  type BilinearOperator,
  type Equation,
  type Field,
  fourierJacobian,
  grid,
  integrate,
  rk4,
  sample,
} from 'padeflow';
import { fieldPlot } from 'padeflow/io';
import { writeOutput } from './lib/output.js';

const { PI, cos, hypot, max } = Math;
const CELLS = 32;
const line = axis({ cells: CELLS, from: -1, to: 1, periodic: true });
const domain = grid(line, line);
const cone = sample(domain, (x, y) => max(0, 1 - 4 * hypot(x + 0.5, y)));

const parabola = (x: number): number => (-x * x) / 2;

/** The parabola has a corner where the box repeats, so its samples would alias. This is its own series. */
function parabolaSeries(x: number): number {
  let sum = 0;
  for (let k = 1; 2 * k <= CELLS; k++)
    sum -= ((2 * k < CELLS ? 2 : 1) * cos(PI * k * (x + 1))) / (PI * k) ** 2;
  return sum;
}

const streamFunction = (part: (x: number) => number): Field => sample(domain, (x, y) => part(x) + part(y));
const schemes: [name: string, title: string, BilinearOperator, Field][] = [
  ['arakawa-2', 'Arakawa, order 2', arakawaJacobian(domain, { accuracy: 2 }), streamFunction(parabola)],
  ['arakawa-4', 'Arakawa, order 4', arakawaJacobian(domain, { accuracy: 4 }), streamFunction(parabola)],
  ['fourier', 'Fourier-Galerkin', fourierJacobian(domain), streamFunction(parabolaSeries)],
];

for (const [name, title, jacobian, psi] of schemes) {
  const advection: Equation = {
    size: cone.size,
    rhs: (_t, dye, rate) => jacobian.apply(psi, ndarray(dye, cone.shape), { out: ndarray(rate, cone.shape) }),
  };
  const dye = integrate(advection, { stepper: rk4(), initial: cone.data, until: 2 * PI, dt: PI / 300 });
  const caption = `${title}: peak ${max(...dye).toFixed(2)} after one turn`;
  const plot = fieldPlot(domain, ndarray(dye, cone.shape), {
    title: caption,
    range: [-1, 1],
    contours: { levels: [-0.2, 0.2, 0.4, 0.6, 0.8] },
    height: 360,
  });
  console.log(`${caption}. Wrote ${writeOutput(`cone-${name}.svg`, plot)}`);
}
