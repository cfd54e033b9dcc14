export {
  type BandedMatrix,
  type BandedOptions,
  banded,
  type LineSolver,
  type TridiagonalOptions,
  tridiagonal,
} from './banded.js';
