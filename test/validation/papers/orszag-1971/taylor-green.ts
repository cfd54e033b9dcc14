// Section 3: the peak of the mean-square vorticity of the Taylor-Green vortex, by Galerkin and by differences.
import ndarray from 'ndarray';
import {
  adiProjection,
  derivative,
  enstrophy,
  fourierGalerkin,
  integrate,
  interpolation,
  maxDivergence,
  navierStokes,
  projection,
  rk3,
  sample,
} from 'padeflow';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { atMost, exact, knownDifference, published, type Study, withinRelative } from '../../check.js';

const SOURCE = published('Orszag (1971), section 3');
const RUN = { until: 7, dt: 0.05 };
const DIMS = [0, 1, 2];

/** The peak of Ω over its initial value, at R = 100. */
async function peakOf(method, cells, dt = RUN.dt) {
  const flow = navierStokes(taylorGreenVortex(cells, 100), method);
  const start = enstrophy(flow);
  let peak = 0;
  const onProgress = ({ time }) => {
    if (time > 3) peak = Math.max(peak, enstrophy(flow) / start);
  };
  await flow.run({ ...RUN, dt, onProgress });
  return { peak, divergence: maxDivergence(flow) };
}

/**
 * No method of ours is the staggered scheme of order 2, so it is put together from the operators and the projection.
 * Returns the peak by the scheme's own differences, over the exact 3/4 at the start.
 */
function staggeredPeak(cells) {
  const { domain, viscosity, initial } = taylorGreenVortex(cells, 100);
  const project = projection(domain, { layout: 'mac', accuracy: 2 });
  const [line] = domain.axes;
  const other = { nodes: 'centers', centers: 'nodes' };
  const byLocation = (make) => {
    const operators = { nodes: make('nodes'), centers: make('centers') };
    return (values, dim) => operators[values.at[dim]].apply(values, { dim });
  };
  const slope = byLocation((from) => derivative(line, { accuracy: 2, from, to: other[from] }));
  const average = byLocation((from) => interpolation(line, { accuracy: 2, from }));
  const size = cells ** 3;
  const split = (y) =>
    DIMS.map((c) =>
      Object.assign(ndarray(y.subarray(c * size, (c + 1) * size), domain.shape()), {
        at: project.at.vector[c],
      }),
    );
  const curl = (u, i, j) => {
    const [plus, minus] = [slope(u[j], i), slope(u[i], j).data];
    for (let n = 0; n < size; n++) plus.data[n] -= minus[n];
    return plus;
  };
  const times = (a, { data }) => {
    for (let n = 0; n < size; n++) a.data[n] *= data[n];
    return a;
  };
  function rhs(_, y, out) {
    const u = split(y);
    out.fill(0);
    for (const i of DIMS) {
      for (const j of DIMS) {
        const carried = slope(times(average(u[i], j), average(u[j], i)), j);
        const diffused = slope(slope(u[i], j), j).data;
        for (let n = 0; n < size; n++) out[i * size + n] += viscosity * diffused[n] - carried.data[n];
      }
    }
  }
  // The pressure sits on the planes of symmetry.
  const offset = line.spacing / 2;
  const start = new Float64Array(3 * size);
  for (const c of DIMS)
    start.set(
      sample(domain, (...point) => initial(...point.map((x) => x - offset))[c], { at: project.at.vector[c] })
        .data,
      c * size,
    );
  const squared = (y) =>
    DIMS.reduce((sum, i) => curl(split(y), i, (i + 1) % 3).data.reduce((part, w) => part + w * w, sum), 0);
  let peak = 0;
  const equation = { size: 3 * size, rhs, project: (_, y) => project.apply(split(y), { out: split(y) }) };
  integrate(equation, {
    ...RUN,
    stepper: rk3(),
    initial: start,
    onStep(_, y) {
      peak = Math.max(peak, squared(y));
    },
  });
  return peak / size / 0.75;
}

async function peaks() {
  const [coarse, fine] = [await peakOf(fourierGalerkin(), 16), await peakOf(fourierGalerkin(), 32)];
  // Chorin's method has the paper's differences over 2Δx. It is of order 1 in time, so its step is shorter.
  const centered = await peakOf(adiProjection(), 16, 0.02);
  const error = (peak) => Math.abs(1 - peak / fine.peak);
  const name = 'Taylor-Green, R = 100';
  const missed = (scheme, printed, peak, ours) =>
    knownDifference(
      withinRelative(`${name}, ${scheme} 16³: error of the peak`, SOURCE, printed, error(peak), 0.2),
      { ours, reason: 'unexplained' },
    );
  return [
    // The paper's two curves cannot be told apart, which we take as 1%.
    withinRelative(`${name}, Galerkin: peak on 16³, against 32³`, SOURCE, fine.peak, coarse.peak, 0.01),
    atMost(`${name}, Galerkin 32³: divergence`, exact('round-off'), 1e-13, fine.divergence),
    // The text says "about 25%" and "nearly 100%".
    missed('staggered', 0.25, staggeredPeak(16), 0.1384),
    missed('2Δx scheme', 1, centered.peak, 0.5697),
  ];
}

/** Without viscosity Ω / Ω(0) = 1 + 5t² / 48 + O(t⁴). */
async function stretching() {
  const flow = navierStokes(taylorGreenVortex(12, Infinity), fourierGalerkin());
  const [start, until] = [enstrophy(flow), 0.01];
  await flow.run({ until, dt: until / 4 });
  const coefficient = (enstrophy(flow) / start - 1) / until ** 2;
  const name = 'inviscid Taylor-Green: coefficient of t² in Ω / Ω(0)';
  return [withinRelative(name, exact('the series in time'), 5 / 48, coefficient, until ** 2)];
}

export const studies: Study[] = [{ run: stretching }, { long: true, run: peaks }];
