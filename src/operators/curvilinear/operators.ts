import { type ArrayInput, copyInto, type DoubleArray, toOutput, toView, zeros } from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import type { CurvilinearGrid } from '../../grid/curvilinear/domain.js';
import { checkLocated, type Field, locate } from '../../grid/field.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { FlatCalculus } from './flat-calculus.js';
import { type CurvilinearMetricOptions, type CurvilinearMetrics, curvilinearMetrics } from './metrics.js';

export interface CurvilinearOperatorOptions extends CurvilinearMetricOptions, ExecutionOptions {}

/** Vectors are lists of Cartesian components. An `out` may be an input, and then no array is allocated. */
export interface CurvilinearOperators {
  readonly domain: CurvilinearGrid;
  readonly metrics: CurvilinearMetrics;
  /** Exact for linear functions. */
  gradient(f: ArrayInput, options?: { readonly out?: readonly DoubleArray[] }): Field[];
  /** 0 to round-off for a uniform vector. */
  divergence(u: readonly ArrayInput[], options?: { readonly out?: DoubleArray }): Field;
  laplacian(f: ArrayInput, options?: { readonly out?: DoubleArray }): Field;
}

/**
 * Gradient, divergence and Laplacian on a curvilinear grid, from nodes to nodes or from centers to centers. Each
 * costs O(nodes). Differences are one-sided at sides and at blocked cells, inside which the results are 0.
 *
 * @example
 * const { gradient, divergence, laplacian } = curvilinearOperators(domain, { accuracy: 4 });
 * const [dfdx, dfdy] = gradient(sample(domain, (x, y) => x * y));
 */
export function curvilinearOperators(
  domain: CurvilinearGrid,
  options: CurvilinearOperatorOptions = {},
): CurvilinearOperators {
  checkOptions('curvilinearOperators options', options, ['at', 'accuracy', ...EXECUTION_KEYS]);
  const execution = resolveExecution(options);
  const metrics = curvilinearMetrics(domain, { at: options.at, accuracy: options.accuracy });
  const calculus = new FlatCalculus(domain, metrics, execution);
  const shape = domain.shape(metrics.at);
  const at = Object.freeze(shape.map(() => metrics.at));
  const vector = shape.map(() => zeros(shape));
  const components = vector.map(({ data }) => data);
  const scalar = zeros(shape);

  function checked(name: string, array: unknown, view: typeof toView): DoubleArray {
    for (let dim = 0; dim < at.length; dim++) checkLocated(name, array, dim, at[dim]);
    return view(name, array, shape);
  }
  function checkedList(name: string, arrays: unknown, view: typeof toView): DoubleArray[] {
    if (!Array.isArray(arrays) || arrays.length !== shape.length)
      throw invalid(name, `a list of ${shape.length} arrays, one per component`, arrays);
    return arrays.map((array, c) => checked(`${name}[${c}]`, array, view));
  }
  function outOf<Out>(given: { readonly out?: Out } = {}): Out | undefined {
    checkOptions('options', given, ['out']);
    return given.out;
  }
  function deliver(result: DoubleArray, out: DoubleArray | undefined): Field {
    const target = out === undefined ? zeros(shape) : checked('out', out, toOutput);
    copyInto(target, result);
    return locate(target, at);
  }

  return Object.freeze<CurvilinearOperators>({
    domain,
    metrics,
    gradient(f, given) {
      const out = outOf(given);
      if (out !== undefined) checkedList('out', out, toOutput);
      copyInto(scalar, checked('f', f, toView));
      calculus.gradient(scalar.data, components);
      return vector.map((component, c) => deliver(component, out?.[c]));
    },
    divergence(u, given) {
      for (const [c, component] of checkedList('u', u, toView).entries()) copyInto(vector[c], component);
      calculus.divergence(components, scalar.data);
      return deliver(scalar, outOf(given));
    },
    laplacian(f, given) {
      copyInto(vector[0], checked('f', f, toView));
      calculus.laplacian(components[0], scalar.data);
      return deliver(scalar, outOf(given));
    },
  });
}
