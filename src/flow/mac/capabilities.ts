import type { Alternative } from '../capabilities.js';

export const MAC_METHODS: readonly Alternative[] = [];
