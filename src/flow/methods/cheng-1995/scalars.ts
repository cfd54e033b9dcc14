import { copyInitial } from '../../parts/curvilinear/problem.js';
import type { Sampler } from '../../problem/data.js';
import type { FaceBoundary } from './boundary.js';
import type { SmacState } from './state.js';
import type { CellTransport } from './transport.js';

/** Writes the initial scalars, and returns the function that takes them through a step that ends at `end`. */
export function scalarStep(
  state: SmacState,
  boundary: FaceBoundary,
  transport: CellTransport,
): (end: number, dt: number) => void {
  const { problem, scalars, scalarFields } = state;
  const { cellCount, size, volumes } = state.faces;
  const [x, y, z] = problem.domain.centers.map(({ data }) => data);
  const [rates, follows] = [cellCount, size].map(
    (length) => new Float64Array(scalars.length > 0 ? length : 0),
  );

  function sampleCells(data: Sampler<number> | undefined, t: number, out: Float64Array): void {
    for (let n = 0; n < cellCount; n++)
      out[n] = data && volumes[n] > 0 ? data.at(x[n], y[n], z ? z[n] : 0, t) : 0;
  }

  for (const [k, { name, initial }] of problem.scalars.entries()) {
    if ('constant' in initial) sampleCells(initial, problem.startTime, scalars[k]);
    else copyInitial(`scalars.${name}.initial`, problem.domain, scalarFields[k], initial);
    state.extendToFaces(scalars[k]);
    boundary.setScalar(k, scalars[k], follows, problem.startTime);
  }

  return (end, dt) => {
    for (const [k, { diffusivity, source }] of problem.scalars.entries()) {
      sampleCells(source, end, rates);
      boundary.setScalar(k, scalars[k], follows, end);
      transport.prepare(dt, diffusivity);
      transport.advance(scalars[k], rates, follows);
    }
  };
}
