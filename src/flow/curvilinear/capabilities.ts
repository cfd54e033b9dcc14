import type { Alternative } from '../capabilities.js';

export const CURVILINEAR_METHODS: readonly Alternative[] = [];
