import { invalid } from '../../core/checks.js';
import type { Stepper } from '../../time/stepper.js';

export function checkExplicitStepper(stepper: Stepper): Stepper {
  if (typeof stepper?.start !== 'function' || (stepper.form ?? 'rhs') !== 'rhs') {
    throw invalid('stepper', 'an explicit stepper, such as rk3()', stepper?.name ?? stepper);
  }
  return stepper;
}

/**
 * A safe CFL number with compact schemes, whose modified wavenumber reaches 2 / h. Runge-Kutta methods of three or
 * more stages, which their diffusion limit tells apart, are stable up to 0.87; multistep methods need far less.
 */
export function defaultCfl({ diffusionLimit }: Stepper): number {
  return diffusionLimit > 2.5 ? 0.7 : 0.25;
}

/** A spectral wavenumber reaches π / h, where a compact one reaches 2 / h. */
export const spectralCfl = (stepper: Stepper): number => (2 / Math.PI) * defaultCfl(stepper);
