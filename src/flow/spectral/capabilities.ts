import type { Alternative } from '../capabilities.js';

export const SPECTRAL_METHODS: readonly Alternative[] = [];
