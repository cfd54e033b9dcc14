import type { Alternative } from '../capabilities.js';

export const FALSE_TRANSIENT_METHODS: readonly Alternative[] = [];
