import type { Alternative } from '../capabilities.js';

export const FINITE_VOLUME_METHODS: readonly Alternative[] = [];
