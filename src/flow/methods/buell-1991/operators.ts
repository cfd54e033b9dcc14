// The operators of Buell (1991), sections 3.1 to 3.3. Fields have nodes along x and coefficients along y and z.
import type { Grid } from '../../../grid/grid.js';
import { denseMap, type LineMap, rowsMap } from '../../../kernels/line-map.js';
import { type AddEntry, sparseRows } from '../../../kernels/sparse-rows.js';
import { closures } from '../../../operators/closure-catalogue.js';
import { derivative } from '../../../operators/derivative.js';
import { partsOf } from '../../../operators/line-operator.js';
import type { Closure, Scheme } from '../../../operators/scheme.js';
import { schemes } from '../../../operators/scheme-catalogue.js';
import {
  type CotangentSeries,
  cotangentSeries,
  slopeMatrix,
} from '../../../operators/spectral/cotangent-series.js';
import {
  checkFourierAxis,
  type FourierSeries,
  fourierSeries,
  seriesDerivativeMap,
} from '../../../operators/spectral/fourier-series.js';
import { type ConstrainedBasis, constrainedBasis } from './constrained-basis.js';
import type { Along } from './sweep-plan.js';

/** A derivative along x, and what the slopes at its two ends add to it. */
export interface GivenSlope {
  readonly ofValues: Along;
  readonly ofSlopes: Along;
}

export interface ShearOperators {
  readonly domain: Grid;
  readonly vertical: CotangentSeries;
  readonly spanwise: FourierSeries | undefined;
  readonly basis: ConstrainedBasis;
  readonly dx: Along;
  readonly dxx: Along;
  readonly dxGiven: GivenSlope;
  readonly dxxGiven: GivenSlope;
  /** The two end rows of a field. */
  readonly ends: Along;
  /** d/dy of a cosine series and of a sine series: the paper's A and B. */
  readonly dyOfCosines: Along;
  readonly dyOfSines: Along;
  /** From the constrained basis to cosines, and back. */
  readonly expand: Along;
  readonly project: Along;
  readonly dz: Along;
  readonly dzz: Along;
  /** The shape of a field with `rows` points along x and `height` entries along y. */
  shape(rows: number, height: number): number[];
}

export const alongY = (map: LineMap): Along => ({ dim: 1, map });

export function alongX(outputs: number, inputs: number, fill: (row: number, add: AddEntry) => void): Along {
  return { dim: 0, map: rowsMap(sparseRows(outputs, inputs, fill)) };
}

/** Smaller parts of a decaying response are dropped, since subnormal numbers slow the kernels. */
const NEGLIGIBLE = 1e-30;

export function shearOperators(domain: Grid): ShearOperators {
  const [x, y, z] = domain.axes;
  const vertical = cotangentSeries('axis y', y);
  const spanwise = z && fourierSeries(checkFourierAxis('axis z', z), (z.cells - 1) >> 1);
  const basis = constrainedBasis(vertical);
  const rows = x.cells + 1;

  function streamwise(scheme: Scheme, ends: Closure): GivenSlope {
    const { map, boundary = [] } = partsOf(derivative(x, { scheme, ends }));
    const floor = NEGLIGIBLE / x.spacing ** (scheme.degree - 1);
    const entries = new Float64Array(2 * rows).map((_, k) => boundary[k % 2]?.response[k >> 1] ?? 0);
    return {
      ofValues: { dim: 0, map },
      ofSlopes: {
        dim: 0,
        map: denseMap(
          entries.map((entry) => (Math.abs(entry) > floor ? entry : 0)),
          rows,
        ),
      },
    };
  }

  return {
    domain,
    vertical,
    spanwise,
    basis,
    dx: streamwise(schemes.compactFirst6, closures.firstConservative).ofValues,
    dxx: streamwise(schemes.resolvingSecond4, closures.second3).ofValues,
    dxGiven: streamwise(schemes.compactFirst6, closures.firstGivenSlope),
    dxxGiven: streamwise(schemes.resolvingSecond4, closures.secondGivenSlope3),
    ends: alongX(2, rows, (end, add) => add(end * x.cells, 1)),
    dyOfCosines: alongY(rowsMap(slopeMatrix(vertical, 'cosine'))),
    dyOfSines: alongY(rowsMap(slopeMatrix(vertical, 'sine'))),
    expand: alongY(basis.expand),
    project: alongY(basis.project),
    dz: spanwise && { dim: 2, map: seriesDerivativeMap(spanwise, 1) },
    dzz: spanwise && { dim: 2, map: seriesDerivativeMap(spanwise, 2) },
    shape: (count, height) => (spanwise ? [count, height, spanwise.size] : [count, height]),
  };
}
