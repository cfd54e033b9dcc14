// Section 3: the peak of the mean-square vorticity of the Taylor-Green vortex, by Galerkin and by differences.
import ndarray from 'ndarray';
import {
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
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';

const SOURCE = 'Orszag (1971), section 3';
const PROTOTYPE = 'an independent prototype';
const RUN = { until: 7, dt: 0.05 };
const DIMS = [0, 1, 2];

async function galerkin(cells, reynolds) {
  const flow = navierStokes(taylorGreenVortex(cells, reynolds), fourierGalerkin());
  const start = enstrophy(flow);
  let peak = 0;
  const onProgress = ({ time }) => {
    if (time > 4) peak = Math.max(peak, enstrophy(flow) / start);
  };
  await flow.run({ ...RUN, onProgress });
  return { peak, divergence: maxDivergence(flow) };
}

/**
 * The energy-conserving schemes of order 2: fluxes on the staggered mesh, or the rotation form with differences
 * over 2Δx. Returns the peak by the scheme's own differences, over the exact 3/4 at the start.
 */
function differences(layout, cells, reynolds) {
  const { domain, viscosity, initial } = taylorGreenVortex(cells, reynolds);
  const project = projection(domain, { layout, accuracy: 2 });
  const [line] = domain.axes;
  const staggered = layout === 'mac';
  const other = { nodes: 'centers', centers: 'nodes' };
  const byLocation = (make) => {
    const operators = { nodes: make('nodes'), centers: make('centers') };
    return (values, dim) => operators[values.at[dim]].apply(values, { dim });
  };
  const slope = byLocation((from) =>
    derivative(line, { accuracy: 2, from, to: staggered ? other[from] : from }),
  );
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
        const carried = staggered
          ? slope(times(average(u[i], j), average(u[j], i)), j)
          : times(curl(u, j, i), u[j]);
        const diffused = slope(slope(u[i], j), j).data;
        for (let n = 0; n < size; n++) out[i * size + n] += viscosity * diffused[n] - carried.data[n];
      }
    }
  }
  // The pressure sits on the planes of symmetry.
  const offset = staggered ? line.spacing / 2 : 0;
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

export const studies: Study[] = [
  {
    async run() {
      const [coarse, fine] = [await galerkin(16, 100), await galerkin(32, 100)];
      const [staggered, centered] = ['mac', 'collocated'].map((layout) => differences(layout, 16, 100));
      const error = (peak) => Math.abs(1 - peak / fine.peak);
      return [
        withinRelative('Taylor-Green, R = 100, Galerkin 16³: peak', PROTOTYPE, 1.738, coarse.peak, 0.01),
        withinRelative('Taylor-Green, R = 100, Galerkin 32³: peak', PROTOTYPE, 1.73, fine.peak, 0.01),
        atMost('Taylor-Green, R = 100: Galerkin 16³ against 32³', SOURCE, 0.01, error(coarse.peak)),
        atMost('Taylor-Green, R = 100, Galerkin 32³: divergence', SOURCE, 1e-11, fine.divergence),
        withinRelative('Taylor-Green, R = 100, staggered 16³: peak', PROTOTYPE, 1.479, staggered, 0.01),
        within(
          'Taylor-Green, R = 100, staggered 16³: shortfall, from 10 to 35%',
          SOURCE,
          0.225,
          1 - staggered / fine.peak,
          0.125,
        ),
        atLeast(
          "Taylor-Green, R = 100, 2Δx scheme 16³: error over the staggered scheme's",
          SOURCE,
          1,
          error(centered) / error(staggered),
        ),
      ];
    },
  },
  {
    long: true,
    run: async () => [
      withinRelative(
        'Taylor-Green, R = 200, Galerkin 16³: peak',
        PROTOTYPE,
        3.53,
        (await galerkin(16, 200)).peak,
        0.01,
      ),
      withinRelative(
        'Taylor-Green, R = 200, Galerkin 32³: peak',
        PROTOTYPE,
        3.43,
        (await galerkin(32, 200)).peak,
        0.01,
      ),
      withinRelative(
        'Taylor-Green, R = 200, staggered 16³: peak',
        PROTOTYPE,
        2.63,
        differences('mac', 16, 200),
        0.01,
      ),
    ],
  },
];
