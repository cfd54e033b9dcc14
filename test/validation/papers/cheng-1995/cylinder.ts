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
import { marchUntilStill } from '../../boundary-fitted.js';
import { knownDifference, published, type Study, within, withinRelative } from '../../check.js';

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
      // The table's two SMAC programs, on different grids, are 0.003 apart.
      const missed = within(name, published(`${PAPER}, Table III`), 0.158, strouhal, 0.003);
      return [knownDifference(missed, { ours: 0.162, reason: 'unexplained', drift: 5e-4 })];
    },
  },
  ...[
    [0.05, 52.05, 62],
    [0.025, 52.93, 61.7],
  ].map(([dt, printed, ours]) => ({
    long: true,
    run() {
      const flow = cylinder(40, [69, 100], BOX);
      const time = marchUntilStill(flow, dt, 2e-4, 150);
      const name = `cylinder, Re = 40, dt = ${dt}`;
      // The table's three methods differ by 4% at the longer step.
      const missed = withinRelative(
        `${name}: time to the steady state`,
        published(`${PAPER}, Table II`),
        printed,
        time,
        0.05,
      );
      // The paper plots its wake against this experiment. The tolerance is half a cell there.
      const wake = within(
        `${name}: wake length`,
        published('Coutanceau and Bouard (1977)'),
        2.13,
        wakeLength(flow),
        0.07,
      );
      return [knownDifference(missed, { ours, reason: 'unexplained' }), ...(dt === 0.05 ? [wake] : [])];
    },
  })),
];
