// A cylinder of diameter 1 in the paper's boxes. The paper does not give its grid's topology; these are O-grids.
import {
  collocatedSmac,
  convectiveOutflow,
  curvilinearGrid,
  forceOn,
  inflow,
  lineSample,
  movingWall,
  navierStokes,
  strouhalNumber,
} from 'padeflow';
import { maxNorm } from '../../../support/numbers.js';
import { marchUntilStill } from '../../boundary-fitted.js';
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';

const { PI, sin, cos, abs } = Math;
const PAPER = 'Cheng and Armfield (1995)';

/** Rays at equal angles, graded geometrically out to a box. `spin` is the speed of the surface against time. */
function cylinder(reynolds, cells, [upstream, downstream, halfWidth], spin = (_t) => 0) {
  const position = (s, t) => {
    const [c, n] = [cos(2 * PI * t), sin(2 * PI * t)];
    const reach = Math.min((c > 0 ? downstream : upstream) / abs(c), halfWidth / abs(n));
    return [c, n].map((value) => 0.5 * (2 * reach) ** s * value);
  };
  const outlet = { side: 'i.end', where: (x) => x > 0.999 * downstream };
  const domain = curvilinearGrid({ cells, position, periodic: [false, true], patches: { outlet } });
  const surface = movingWall((x, y, _z, t) => [-2 * y * spin(t), 2 * x * spin(t)]);
  const boundary = { i: [surface, inflow([1, 0])] as const, outlet: convectiveOutflow() };
  return navierStokes({ domain, viscosity: 1 / reynolds, boundary, initial: [1, 0] }, collocatedSmac());
}

/** From the rear of the cylinder to where the flow on the axis turns downstream. */
function wakeLength(flow) {
  const { points, values } = lineSample(flow, flow.velocity[0], {
    from: [0.5, 0],
    to: [4.5, 0],
    points: 801,
  });
  return points[0][values.findLastIndex((u) => u < 0)] - 0.5;
}

const BOX = [10, 20, 10];

export const studies: Study[] = [
  {
    long: true,
    async run() {
      const flow = cylinder(100, [69, 100], BOX, (t) => (t < 4 ? 0.5 * sin((PI * t) / 4) : 0));
      const [times, values] = [[], []];
      await flow.run({ until: 70, dt: 0.05 });
      while (flow.time < 100) {
        for (const _ of [0, 1]) flow.step(0.05);
        times.push(flow.time);
        values.push(forceOn(flow, 'i.start')[1]);
      }
      const name = 'cylinder, Re = 100, 7000 nodes, dt = 0.05: Strouhal number';
      const strouhal = strouhalNumber({ times, values });
      // The grid differs from the paper's, so the band is centered on the experiment.
      return [within(name, `${PAPER}, Table III: experiment 0.160, SMAC 0.158`, 0.16, strouhal, 0.01)];
    },
  },
  ...[
    [0.05, 52.05],
    [0.025, 52.93],
  ].map(([dt, published]) => ({
    long: true,
    run() {
      const flow = cylinder(40, [69, 100], BOX);
      const time = marchUntilStill(flow, dt, 2e-4, 150);
      const p = Array.from({ length: 100 }, (_, j) => flow.pressure.get(0, j));
      const ripple = p.map(
        (_, j) => [1, -4, 6, -4, 1].reduce((sum, weight, k) => sum + weight * p[(j + k) % 100], 0) / 16,
      );
      const name = `cylinder, Re = 40, dt = ${dt}`;
      return [
        withinRelative(`${name}: time to the steady state`, `${PAPER}, Table II`, published, time, 0.3),
        within(
          `${name}: wake length`,
          'the usual range in the literature; the paper has only a figure',
          2.25,
          wakeLength(flow),
          0.15,
        ),
        atMost(
          `${name}: odd-even part of the surface pressure`,
          `${PAPER}, section 4.2`,
          1e-3,
          maxNorm(ripple),
        ),
      ];
    },
  })),
  {
    long: true,
    async run() {
      const flow = cylinder(3000, [125, 176], [20, 20, 20]);
      const lengths = [];
      for (const until of [1.5, 2, 2.5]) {
        await flow.run({ until, dt: 0.01 });
        lengths.push(wakeLength(flow));
      }
      const [name, source] = [
        'impulsive start, Re = 3000, t = 2.5',
        `${PAPER}, section 4.2, which has only figures`,
      ];
      return [
        atMost(`${name}: largest u`, source, 3, maxNorm(flow.velocity[0])),
        atMost(`${name}: lift`, source, 1e-3, abs(forceOn(flow, 'i.start')[1])),
        atLeast(
          `${name}: least growth of the wake in a time of 0.5`,
          source,
          0.01,
          Math.min(lengths[1] - lengths[0], lengths[2] - lengths[1]),
        ),
      ];
    },
  },
];
