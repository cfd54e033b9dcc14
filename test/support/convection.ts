import { axis, fixedValue, grid, noSlip } from 'padeflow';

/** Rayleigh-Bénard convection in units of depth, diffusion time and temperature difference. The last axis is upward. */
export function heatedLayer({ rayleigh, prandtl, wavenumbers, cells, initial = 0 }) {
  const up = wavenumbers.length === 1 ? 'y' : 'z';
  const across = wavenumbers.map((k, dim) =>
    axis({ cells: cells[dim], to: (2 * Math.PI) / k, periodic: true }),
  );
  const buoyancy = [...wavenumbers.map(() => 0), rayleigh * prandtl];
  return {
    domain: grid(...across, axis({ cells: cells.at(-1) })),
    viscosity: prandtl,
    boundary: { [up]: noSlip() },
    scalars: {
      temperature: { diffusivity: 1, buoyancy, initial, boundary: { [up]: [fixedValue(1), fixedValue(0)] } },
    },
  };
}
