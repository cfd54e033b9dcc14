export { rowProduct as rowValue } from '../../kernels/sparse-rows.js';
