import type { Alternative } from '../capabilities.js';

export const STEADY_METHODS: readonly Alternative[] = [];
