export { type CurvilinearMetricOptions, type CurvilinearMetrics, curvilinearMetrics } from './metrics.js';
export {
  type CurvilinearOperatorOptions,
  type CurvilinearOperators,
  curvilinearOperators,
} from './operators.js';
