export * from './gmsh/index.js';
