export { ab2, ab3 } from './adams-bashforth.js';
export { rk3, rk4 } from './runge-kutta.js';
export type { Equation, Integrator, Stepper, VectorSpace } from './stepper.js';
