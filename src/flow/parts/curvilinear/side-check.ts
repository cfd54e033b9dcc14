// Checks that prescribed velocities can be met on a curvilinear grid, whatever the method.

import { faceArea, faceCenter } from '../../../grid/curvilinear/cells.js';
import { gridPartsOf } from '../../../grid/curvilinear/domain.js';
import { isMoving, isOpen } from '../side-kinds.js';
import { checkLeak, checkNetFlux } from '../side-verdicts.js';
import type { CurvilinearProblem } from './problem.js';

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, c) => sum + value * b[c], 0);

/**
 * A check of the data at a given time: walls let nothing through, and what enters a closed domain leaves it, as
 * far as flat faces can tell. After its first call it does nothing if the data are constants.
 */
export function curvilinearSideCheck({ domain, sides }: CurvilinearProblem): (t: number) => void {
  const { lattice, boundaries } = gridPartsOf(domain);
  const { corners, orientation } = domain;
  const closed = ![...sides.values()].some(isOpen);
  const moving = [...sides].flatMap(([name, condition]) => {
    if (!('velocity' in condition) || !isMoving(condition)) return [];
    if (condition.kind === 'inflow' && !closed) return [];
    const faces = (boundaries.get(name) ?? []).map(({ cell, dim, end }) => ({
      area: faceArea(corners, lattice, orientation, cell, dim, end),
      center: faceCenter(corners, lattice, cell, dim, end),
      points: lattice
        .faceOffsets(dim, end)
        .map((offset) => corners.map(({ data }) => data[lattice.origins[cell] + offset])),
    }));
    return [{ name, faces, ...condition }];
  });
  const inlets = moving.filter(({ kind }) => kind === 'inflow').map(({ name }) => name);
  let settled = false;

  return (t) => {
    if (settled) return;
    let [net, uncertainty, gross] = [0, 0, 0];
    for (const { name, kind, velocity, faces } of moving) {
      let [leak, turning, speed] = [0, 0, 0];
      for (const { area, center, points } of faces) {
        const size = Math.sqrt(dot(area, area));
        const middle = velocity.at(center[0], center[1], center[2] ?? 0, t);
        const flux = dot(middle, area);
        let [mean, spread] = [0, 0];
        for (const [x, y, z = 0] of points) {
          const own = dot(velocity.at(x, y, z, t), area);
          mean += own / points.length;
          spread = Math.max(spread, Math.abs(own - flux));
        }
        speed = Math.max(speed, Math.sqrt(dot(middle, middle)));
        gross += size * Math.sqrt(dot(middle, middle));
        leak = Math.max(leak, Math.abs(flux) / size);
        turning = Math.max(turning, spread / size);
        if (kind === 'wall') continue;
        net += (2 * flux + mean) / 3;
        uncertainty += Math.abs(mean - flux);
      }
      // A velocity along a curved wall crosses each flat face by no more than it turns over one.
      if (kind === 'wall') checkLeak({ side: name, leak, speed, allowance: turning }, t);
    }
    checkNetFlux({ net, uncertainty, gross }, t, inlets);
    settled = moving.every(({ velocity }) => velocity.constant);
  };
}
