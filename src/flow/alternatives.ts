// The methods that an error may recommend, most general first. Only their data are imported, not their code.
import type { Alternative } from './capabilities.js';
import { NODAL_METHODS } from './nodal/capabilities.js';

export const TIME_STEPPING_METHODS: readonly Alternative[] = [...NODAL_METHODS];

export const STEADY_METHODS: readonly Alternative[] = [];
