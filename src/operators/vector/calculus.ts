import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import { AXIS_NAMES, checkGrid, type Grid } from '../../grid/grid.js';
import { EXECUTION_KEYS, resolveExecution } from '../../kernels/execution.js';
import type { LineMap } from '../../kernels/line-map.js';
import { pickScheme, schemeOperator } from '../derivative.js';
import type { End } from '../ends.js';
import { partsOf } from '../line-operator.js';
import { type ConvectionForm, recordConvection } from './convection.js';
import { placesOf, type VectorLayout } from './layouts.js';
import { type Formula, type Operand, operation } from './operation.js';
import { type MapSource, Recipe } from './recipe.js';
import type { ConvectionOptions, VectorCalculus, VectorCalculusOptions, VectorEnd } from './types.js';

const FORMS: readonly ConvectionForm[] = ['advective', 'divergence', 'skewSymmetric', 'rotational'];

/** Per axis; undefined for a periodic one. */
function endsOf({ axes }: Grid, { ends = 'oneSided' }: VectorCalculusOptions): (VectorEnd[] | undefined)[] {
  const check = (name: string, end: unknown): VectorEnd =>
    checkChoice(name, end, ['oneSided', 'fullOrder', 'symmetry']);
  if (typeof ends === 'string') check('ends', ends);
  else checkOptions('ends', ends, AXIS_NAMES.slice(0, axes.length));
  return axes.map((line, dim) => {
    const name = `ends.${AXIS_NAMES[dim]}`;
    const given = typeof ends === 'string' ? ends : ends[AXIS_NAMES[dim]];
    if (line.periodic) {
      if (typeof ends !== 'string' && given !== undefined)
        throw invalid(name, 'left out on a periodic axis', given);
      return undefined;
    }
    const pair = Array.isArray(given) ? given : [given ?? 'oneSided', given ?? 'oneSided'];
    if (pair.length !== 2) throw invalid(name, 'one treatment or a pair', given);
    return pair.map((end) => check(name, end));
  });
}

/** Builds each line operator once, when a formula first needs it. */
function mapSource(domain: Grid, options: VectorCalculusOptions): MapSource {
  const ends = endsOf(domain, options);
  const schemes = [0, 1, 2].map((degree) => pickScheme(degree, degree === 0, options));
  const staggered = pickScheme(1, true, options);
  const known = new Map<string, LineMap>();
  return (dim, degree, from, to, odd) => {
    const pair = ends[dim]?.map((end): End => (end !== 'symmetry' ? end : odd ? 'odd' : 'even')) as
      | [End, End]
      | undefined;
    const key = [dim, degree, from, to, pair].join();
    const scheme = degree === 1 && from !== to ? staggered : schemes[degree];
    const map =
      known.get(key) ?? partsOf(schemeOperator(domain.axes[dim], scheme, from, to, { ends: pair })).map;
    known.set(key, map);
    return map;
  };
}

const laplacian: Formula = (recipe, inputs, outputs) => {
  for (const [c, source] of inputs.entries()) {
    for (const along of source.at.keys()) recipe.add(outputs[c], { source, along, degree: 2 });
  }
};

/**
 * Gradient, divergence, curl, Laplacian and convection on a Cartesian grid of 1 to 3 dimensions. Each is built
 * on first use, and costs O(1) per point. Together they keep at most four work fields.
 *
 * @example
 * const calculus = vectorCalculus(g, { layout: 'mac', accuracy: 4 });
 * const u = calculus.gradient(sample(g, (x, y) => x * y, { at: 'centers' }));
 * calculus.convection(u, { form: 'rotational' });
 */
export function vectorCalculus<Layout extends VectorLayout = 'collocated'>(
  domain: Grid,
  options: VectorCalculusOptions<Layout> = {},
): VectorCalculus<NoInfer<Layout>> {
  const { axes } = checkGrid('domain', domain);
  checkOptions('vector calculus options', options, [
    'layout',
    'accuracy',
    'compact',
    'ends',
    ...EXECUTION_KEYS,
  ]);
  const layout = checkChoice('layout', options.layout ?? 'collocated', [
    'collocated',
    'halfStaggered',
    'mac',
  ]);
  const execution = resolveExecution(options);
  const mapOf = mapSource(domain, options);
  const places = placesOf(layout, axes.length);
  const { scalar, vector, curl } = places;
  const scratch: Float64Array[] = [];

  function method(
    from: Operand,
    to: Operand,
    formula: Formula,
    keys: readonly string[] = ['out'],
  ): (input: unknown, options?: { readonly out?: unknown }) => unknown {
    let run: ReturnType<typeof operation> | undefined;
    return (input, callOptions = {}) => {
      checkOptions('options', callOptions, keys);
      run ??= operation(domain, execution, new Recipe(domain, mapOf, scratch), [from, to], formula);
      return run(input, callOptions.out);
    };
  }

  const convections = FORMS.map((form) =>
    method(vector, vector, (recipe, u, out) => recordConvection(recipe, places, form, u, out), [
      'out',
      'form',
    ]),
  );
  return Object.freeze({
    domain,
    layout: layout as Layout,
    at: { scalar: scalar.at, vector: vector.map(({ at }) => at), curl: curl.map(({ at }) => at) },
    gradient: method(scalar, vector, (recipe, [source], out) => {
      for (const [along, target] of out.entries()) recipe.add(target, { source, along });
    }),
    divergence: method(vector, scalar, (recipe, u, [target]) => {
      for (const [along, source] of u.entries()) recipe.add(target, { source, along });
    }),
    curl: method(vector, curl, (recipe, u, out) => {
      if (axes.length === 1) throw invalid('the number of axes', '2 or 3 for a curl', 1, 'UNSUPPORTED');
      for (const [c, { plane }] of curl.entries()) {
        recipe.add(out[c], { source: u[plane[1]], along: plane[0] });
        recipe.add(out[c], { source: u[plane[0]], along: plane[1], factor: -1 });
      }
    }),
    laplacian: method(scalar, scalar, laplacian),
    vectorLaplacian: method(vector, vector, laplacian),
    convection: (velocity: unknown, callOptions?: ConvectionOptions) =>
      convections[FORMS.indexOf(checkChoice('form', callOptions?.form ?? 'skewSymmetric', FORMS))](
        velocity,
        callOptions,
      ),
  }) as VectorCalculus<Layout>;
}
