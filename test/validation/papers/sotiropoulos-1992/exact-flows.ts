import { annulusGrid, blendedPressure, curvilinearGrid, inflow, movingWall, steadyFlow } from 'padeflow';
import { couette, nodalErrors, onEverySide, orderChecks } from '../../false-transient.js';

const { sin, cos } = Math;
const VISCOSITY = 0.05;

const velocity = (x, y, z) =>
  [sin(2 * z) + cos(2 * y), sin(2 * x) + cos(2 * z), sin(2 * y) + cos(2 * x)].map((value) => value / 2);
const pressure = (x, y, z) => cos(x + y - z);
const eddy = (x, y, z) => 0.05 * (1 + sin(x + 2 * y + z));

/** u · ∇u + ∇p - ∇ · (ν (∇u + ∇uᵀ)), where ∇²u = -4u. */
function force(x, y, z) {
  const u = velocity(x, y, z);
  const slopes = [
    [0, -sin(2 * y), cos(2 * z)],
    [cos(2 * x), 0, -sin(2 * z)],
    [-sin(2 * x), cos(2 * y), 0],
  ];
  const rise = [1, 2, 1].map((k) => 0.05 * k * cos(x + 2 * y + z));
  return u.map((own, c) =>
    u.reduce(
      (sum, carrier, b) => sum + carrier * slopes[c][b] - rise[b] * (slopes[c][b] + slopes[b][c]),
      (c === 2 ? 1 : -1) * sin(x + y - z) + 4 * (VISCOSITY + eddy(x, y, z)) * own,
    ),
  );
}

/** A sector of an annulus, twisted and sheared so that no two families of lines are orthogonal. */
function position(s, t, r) {
  const [radius, angle] = [1 + t + 0.1 * sin(2 * s + r), 0.7 * r + 0.15 * s + 0.1 * t * (1 + r)];
  return [s + 0.2 * t + 0.06 * sin(3 * r + t), radius * cos(angle), radius * sin(angle)];
}

export async function sectorErrors(cells) {
  const domain = curvilinearGrid({ cells: [cells, cells, cells], position });
  const eddyViscosity = { name: 'given', prandtl: 1, viscosity: (_rate, _width, x, y, z) => eddy(x, y, z) };
  const boundary = onEverySide(domain, inflow(velocity));
  const problem = { domain, viscosity: VISCOSITY, eddyViscosity, force, boundary };
  return nodalErrors(await steadyFlow(problem, blendedPressure(), { tolerance: 1e-5 }), velocity, pressure);
}

async function sector(cells) {
  const [coarse, fine] = [await sectorErrors(cells), await sectorErrors(2 * cells)];
  return orderChecks(`skewed sector, varying viscosity, ${cells}³ to ${2 * cells}³`, coarse, fine, {
    velocity: 1.7,
    pressure: 1.5,
  });
}

async function circular() {
  const exact = couette(4 / 3, -1 / 3);
  const errors = [];
  for (const cells of [8, 16]) {
    const domain = annulusGrid({ cells: [cells, 4 * cells], radii: [0.5, 1] });
    const flow = await steadyFlow(
      { domain, viscosity: 0.05, boundary: { i: movingWall(exact.velocity) } },
      blendedPressure(),
      { tolerance: 1e-6 },
    );
    errors.push(nodalErrors(flow, exact.velocity, exact.pressure));
  }
  return orderChecks('circular Couette flow, 8 × 32 to 16 × 64', errors[0], errors[1], {
    velocity: 1.7,
    pressure: 1.5,
  });
}

export const studies = [{ run: () => sector(8) }, { run: circular }, { long: true, run: () => sector(16) }];
