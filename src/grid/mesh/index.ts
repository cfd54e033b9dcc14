export { type GridMeshOptions, gridMesh } from './generate.js';
export { type MeshFaceGeometry, meshFaceGeometry } from './geometry.js';
export type { Mesh } from './mesh.js';
export { type RefineMeshOptions, refineMesh, transformMesh } from './transform.js';
export { type UnstructuredMeshOptions, unstructuredMesh } from './unstructured-mesh.js';
