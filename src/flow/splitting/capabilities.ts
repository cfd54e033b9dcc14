import type { Alternative } from '../capabilities.js';

export const SPLITTING_METHODS: readonly Alternative[] = [];
