// A uniform axis of the half-staggered projection, rewritten so that it needs no tridiagonal solve.
//
// The derivative is A⁻¹B and the interpolation M⁻¹N. Along a uniform axis all four commute, so multiplying the
// pressure equation by S = A M, and solving for S⁻¹φ, turns them into the explicit stencils M B and A N. The factor
// S² joins the symbol that the transform solver divides by. The projection is the same, and about a fifth faster.
import type { Axis, Location } from '../grid/axis.js';
import { rowsMap } from '../kernels/line-map.js';
import { multiplyRows } from '../kernels/sparse-rows.js';
import type { MatrixPair } from '../operators/assemble.js';
import { derivative, interpolation } from '../operators/derivative.js';
import { partsOf } from '../operators/line-operator.js';
import { stencilFrom } from '../operators/stencils.js';
import { schemeSymbol } from '../operators/symbol.js';
import { bothEven, centeredScheme, flipped, mirrorBasis } from './mirror-basis.js';
import type { ProjectionAxis } from './projection-axis.js';

export function explicitAxis(line: Axis, accuracy: number, compact: ProjectionAxis): ProjectionAxis {
  const even = bothEven(line);
  const pairsOf = (from: Location, to: Location, ends: typeof even): MatrixPair[] =>
    [
      derivative(line, { from, to, accuracy, ends }),
      interpolation(line, { from, to, accuracy, ends: even }),
    ].map((operator) => partsOf(operator).pair as MatrixPair);
  const [slope, mean] = pairsOf('nodes', 'centers', flipped(even));
  const [gradient, spread] = pairsOf('centers', 'nodes', even);

  const { waves, period } = mirrorBasis(line, 'centers', even);
  const rows = [0, 1].map((degree) => ({
    left: stencilFrom(0, [1]),
    right: centeredScheme(degree, true, accuracy).left,
    order: 0,
  }));
  const squares = waves.map(
    (wave) => (schemeSymbol(rows[0], wave, period)[0] * schemeSymbol(rows[1], wave, period)[0]) ** 2,
  );
  const { a, b } = compact.modes.pencil;
  return {
    ...compact,
    toScalar: {
      derivative: rowsMap(multiplyRows(mean.left, slope.right)),
      interpolation: rowsMap(multiplyRows(slope.left, mean.right)),
    },
    toVector: {
      derivative: rowsMap(multiplyRows(gradient.right, mean.left)),
      interpolation: rowsMap(multiplyRows(spread.right, slope.left)),
    },
    modes: {
      ...compact.modes,
      pencil: {
        reach: 0,
        a: a.map((value, m) => value * squares[m]),
        b: b.map((value, m) => value * squares[m]),
      },
    },
  };
}
