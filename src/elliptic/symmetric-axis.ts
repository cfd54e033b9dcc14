import type { Axis, Location } from '../grid/axis.js';
import { rowsMap } from '../kernels/line-map.js';
import { solveMap } from '../linalg/solve-map.js';
import { denseOf, symmetricModes } from './eigen-modes.js';
import { lineFunction } from './mirror-basis.js';
import { type AxisModes, bandedModes } from './modal.js';
import { inward, normalized, type PoissonAxis, trimmed } from './poisson-axis.js';
import { isSingular } from './problem.js';
import type { SidePair } from './sides.js';
import { type SymmetricScheme, symmetricScheme } from './symmetric-scheme.js';

function eigenModes(scheme: SymmetricScheme, singular: boolean): AxisModes {
  const [a, b] = [scheme.a, scheme.b].map((matrix) => denseOf(rowsMap(matrix)));
  return symmetricModes({ a, b, source: b, singular });
}

/** For any axis and sides: diagonalized, or, if it is bounded, left `banded`. */
export function symmetricAxis(
  line: Axis,
  at: Location,
  sides: SidePair,
  accuracy: number,
  banded: boolean,
): PoissonAxis {
  const scheme = symmetricScheme(line, at, sides, accuracy);
  const modes = banded
    ? bandedModes(scheme.a, scheme.b, accuracy - 1)
    : eigenModes(scheme, isSingular([sides], 0));
  const divide = lineFunction(solveMap('the mass matrix of an axis', scheme.b));
  return {
    modes,
    first: scheme.first,
    sides: scheme.loads.map((load, end) => ({
      profiles: [trimmed(inward(divide(load), end), 1e-17)],
      readers: [],
    })),
    balance: normalized(lineFunction(rowsMap(scheme.b))(new Float64Array(scheme.b.rowCount).fill(1))),
  };
}
