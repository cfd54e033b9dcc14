import type { Alternative } from '../capabilities.js';

export const FACTORIZED_METHODS: readonly Alternative[] = [];
