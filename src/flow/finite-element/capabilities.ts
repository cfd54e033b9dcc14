import type { Alternative } from '../capabilities.js';

export const FINITE_ELEMENT_METHODS: readonly Alternative[] = [];
