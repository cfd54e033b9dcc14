import { axis, enstrophy, grid, kineticEnergy, navierStokes, noSlip, threeModeMapping } from 'padeflow';
import { atLeast, exact, published, withinRelative } from '../../check.js';

const [PEAK, RADIUS, VISCOSITY, AREA] = [299.5284, 0.1, 1e-3, 4];
const PAPER = published('Laizet and Lamballais (2009), section 7.5');

/** Two shielded monopoles, ω = ±PEAK (1 - r²/RADIUS²) exp(-r²/RADIUS²). */
function dipole(x, y) {
  const [a, b] = [RADIUS, -RADIUS].map(
    (center) => (PEAK / 2) * Math.exp(-((x - center) ** 2 + y * y) / RADIUS ** 2),
  );
  return [(b - a) * y, a * (x - RADIUS) - b * (x + RADIUS)];
}

async function collision() {
  const domain = grid(
    axis({ cells: 128, from: -1, to: 1, periodic: true }),
    axis({ cells: 256, from: -1, to: 1, mapping: threeModeMapping(0.06345) }),
  );
  const flow = navierStokes({ domain, viscosity: VISCOSITY, initial: dipole, boundary: { y: noSlip() } });
  const [energy, first] = [AREA * kineticEnergy(flow), AREA * enstrophy(flow)];
  let [latest, rises, dissipated] = [first, 0, 0];
  for (let k = 1; k <= 100; k++) {
    await flow.run({ until: 0.005 * k });
    const next = AREA * enstrophy(flow);
    dissipated += 0.005 * VISCOSITY * (latest + next);
    if (next > latest) rises++;
    latest = next;
  }
  const name = 'dipole-wall collision, 128 × 257';
  return [
    withinRelative(`${name}: initial energy`, PAPER, 2, energy, 0.001),
    withinRelative(`${name}: initial enstrophy`, PAPER, 800, first, 0.001),
    atLeast(
      `${name}: intervals in which the enstrophy rises, which shows the collision`,
      exact('in a plane flow only a wall makes enstrophy'),
      1,
      rises,
    ),
    withinRelative(
      `${name}: energy lost by t = 0.5, over ∫ 2νZ dt`,
      exact('the energy equation'),
      1,
      (energy - AREA * kineticEnergy(flow)) / dissipated,
      0.005,
    ),
  ];
}

export const studies = [{ long: true, run: collision }];
