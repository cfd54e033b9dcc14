import type { Places } from './layouts.js';
import type { Quantity, Recipe } from './recipe.js';

/**
 * Ways to write (u · ∇) u, which agree for a solenoidal u.
 * - `'advective'`: u_j ∂_j u_i.
 * - `'divergence'`: ∂_j (u_j u_i), which conserves momentum.
 * - `'skewSymmetric'`: their mean, which conserves kinetic energy for any u.
 * - `'rotational'`: ω × u + ∇ |u|²/2, which conserves kinetic energy if the discrete divergence is 0.
 */
export type ConvectionForm = 'advective' | 'divergence' | 'skewSymmetric' | 'rotational';

/** Adds carrier · (the sum of `slopes`), formed where the carrier sits. */
function addCarried(
  recipe: Recipe,
  target: Quantity,
  carrier: Quantity,
  slopes: { source: Quantity; along: number; factor: number }[],
): void {
  const terms = slopes.map((slope) => ({ ...slope, times: carrier }));
  if (carrier.at.every((location, dim) => location === target.at[dim]))
    for (const term of terms) recipe.add(target, term);
  else recipe.add(target, { source: recipe.evaluate(carrier.at, ...terms) });
}

function addKineticGradient(
  recipe: Recipe,
  { scalar }: Places,
  u: readonly Quantity[],
  out: readonly Quantity[],
): void {
  // Formed where the pressure sits, so that a projection removes it exactly.
  const energy = recipe.temporary(scalar);
  for (const component of u) {
    recipe.scope(() => {
      const moved = recipe.evaluate(scalar.at, { source: component });
      recipe.add(energy, { source: moved, times: moved, factor: 0.5 });
    });
  }
  for (const [c, target] of out.entries()) recipe.add(target, { source: energy, along: c });
}

/**
 * Products are formed at the flux points. Derivatives and interpolations to and from these are adjoint, which
 * gives each form its conservation property on a uniform periodic grid.
 */
export function recordConvection(
  recipe: Recipe,
  places: Places,
  form: ConvectionForm,
  u: readonly Quantity[],
  out: readonly Quantity[],
): void {
  const factor = form === 'skewSymmetric' ? 0.5 : 1;
  for (const [c, target] of out.entries()) {
    for (let j = 0; j < u.length; j++) {
      if (form === 'rotational' && j === c) continue;
      recipe.scope(() => {
        const at = places.flux(c, j);
        const carrier = recipe.evaluate(at, { source: u[j] });
        const slope = { source: u[c], along: j, factor };
        if (form === 'rotational')
          addCarried(recipe, target, carrier, [slope, { source: u[j], along: c, factor: -1 }]);
        else if (form !== 'divergence') addCarried(recipe, target, carrier, [slope]);
        if (form === 'divergence' || form === 'skewSymmetric') {
          recipe.add(target, {
            source: recipe.evaluate(at, { source: u[c], times: carrier }),
            along: j,
            factor,
          });
        }
      });
    }
  }
  if (form === 'rotational') addKineticGradient(recipe, places, u, out);
}
