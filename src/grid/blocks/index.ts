export {
  type Block,
  type BlockDomain,
  type BlockDomainOptions,
  type BlockSide,
  blockDomain,
} from './domain.js';
export { type BlockField, blockParts } from './fields.js';
