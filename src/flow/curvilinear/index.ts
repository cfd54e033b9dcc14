export type { FittedDomain } from './problem.js';
