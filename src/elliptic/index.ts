export * from './blocks/index.js';
export * from './factorized/index.js';
export * from './multigrid/index.js';
