export type { BuiltInDomain, DomainValues } from './domains.js';
export * from './gmsh/index.js';
export * from './plot/index.js';
