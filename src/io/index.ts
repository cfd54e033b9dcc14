export type { BinaryInput } from './bytes.js';
export { restoreCheckpoint, writeCheckpoint } from './checkpoint/checkpoint.js';
export { type CsvColumn, type WriteCsvOptions, writeCsv } from './csv.js';
export type { BuiltInDomain, DomainValues } from './domains.js';
export * from './gmsh/index.js';
export { readNpy, type WriteNpyOptions, writeNpy } from './npy/npy.js';
export type { NpyDtype } from './npy/types.js';
export * from './plot/index.js';
export { type Plot3dBlock, type ReadPlot3dOptions, readPlot3d } from './plot3d/read.js';
export {
  type VtkFields,
  type VtkFile,
  type VtkSeriesEntry,
  type WriteFlowVtkOptions,
  type WriteVtkOptions,
  writeFlowVtk,
  writeVtk,
  writeVtkSeries,
} from './vtk/write.js';
