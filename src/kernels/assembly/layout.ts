// Compiled both as AssemblyScript and as TypeScript, so that the two sides agree.

export enum Opcode {
  Rows,
  Forward,
  Border,
  Backward,
  Product,
  Fourier,
  Dense,
  Pencil,
  Mirror,
}

/** The first word of a record that threads share out in chunks. */
export enum Job {
  /** A sweep through tiles. */
  Tiled,
  /** A sweep of one stencil, from field to field. */
  Direct,
  Combination,
  Peak,
}

/** How a step's result x reaches its target tile. */
export enum Write {
  /** target = x */
  Set,
  /** target += x */
  Add,
  /** target += weight · x, with a tile of weights */
  AddWeighted,
}

/** The symmetry of a stencil about its midpoint. */
export enum Symmetry {
  Odd,
  Even,
  /** Even, with a weight on the midpoint itself. */
  Centered,
}

export enum Size {
  /** Lines in a tile: one cache line of doubles per row. */
  Lanes = 8,
  StepWords = 16,
  TransferWords = StepWords / 2,
  JobWords = StepWords,
}
