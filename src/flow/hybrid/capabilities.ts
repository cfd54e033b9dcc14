import type { Alternative } from '../capabilities.js';

export const HYBRID_METHODS: readonly Alternative[] = [];
