import type { Alternative } from '../capabilities.js';

export const HERMITIAN_METHODS: readonly Alternative[] = [];
