/** The kind of a failure. Codes are stable; messages are not. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'SHAPE_MISMATCH'
  | 'TOO_FEW_CELLS'
  | 'UNSUPPORTED'
  | 'SINGULAR'
  | 'INCOMPATIBLE_DATA'
  | 'NOT_CONVERGED'
  | 'LIMIT_EXCEEDED'
  | 'BLOW_UP'
  | 'ABORTED'
  | 'WORKER_FAILED'
  | 'ASSERTION_FAILED';

/** Figures that go with a failure, for programs that recover from it. */
export interface ErrorDetails {
  /** `NOT_CONVERGED`: the relative residual before the first iteration and after each one. */
  readonly residuals?: readonly number[];
  /** `NOT_CONVERGED`: the last iterate, flat and in row-major order. */
  readonly iterate?: Float64Array;
  /** `INCOMPATIBLE_DATA`: by how much the data miss the solvability condition. */
  readonly defect?: number;
  /** `BLOW_UP` and `ABORTED`: the simulated time. */
  readonly time?: number;
  /** `BLOW_UP`: the CFL number of the step that failed. */
  readonly cfl?: number;
}

/**
 * The one error class of the library.
 *
 * @example
 * if (error instanceof PadeflowError && error.code === 'BLOW_UP') console.log(error.details.time);
 */
export class PadeflowError extends Error {
  override readonly name: string = 'PadeflowError';
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.details = details;
  }
}
