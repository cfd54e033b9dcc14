// The methods that an error may recommend, most general first. Only their data are imported, not their code.
import type { Alternative } from './capabilities.js';
import { CURVILINEAR_METHODS } from './curvilinear/capabilities.js';
import { FACTORIZED_METHODS } from './factorized/capabilities.js';
import { FALSE_TRANSIENT_METHODS } from './false-transient/capabilities.js';
import { FINITE_ELEMENT_METHODS } from './finite-element/capabilities.js';
import { FINITE_VOLUME_METHODS } from './finite-volume/capabilities.js';
import { HERMITIAN_METHODS } from './hermitian/capabilities.js';
import { HYBRID_METHODS } from './hybrid/capabilities.js';
import { MAC_METHODS } from './mac/capabilities.js';
import { NODAL_METHODS } from './nodal/capabilities.js';
import { SPECTRAL_METHODS } from './spectral/capabilities.js';
import { SPLITTING_METHODS } from './splitting/capabilities.js';
import { STEADY_METHODS } from './steady/capabilities.js';

export function builtInMethods(): Alternative[] {
  return [
    ...NODAL_METHODS,
    ...MAC_METHODS,
    ...HERMITIAN_METHODS,
    ...FACTORIZED_METHODS,
    ...SPLITTING_METHODS,
    ...STEADY_METHODS,
    ...CURVILINEAR_METHODS,
    ...FALSE_TRANSIENT_METHODS,
    ...FINITE_VOLUME_METHODS,
    ...FINITE_ELEMENT_METHODS,
    ...SPECTRAL_METHODS,
    ...HYBRID_METHODS,
  ];
}
