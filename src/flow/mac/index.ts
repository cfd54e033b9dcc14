export {
  type MacMethodOptions,
  multigridCorrection,
  type StaggeredCompactOptions,
  type StaggeredCorrectionOptions,
  staggeredCompact,
  staggeredCorrection,
} from './methods.js';
