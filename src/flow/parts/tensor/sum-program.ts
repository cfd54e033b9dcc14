import { ProgramBuilder } from '../../../kernels/builder.js';
import type { LineMap } from '../../../kernels/line-map.js';
import type { Program } from '../../../kernels/program.js';

/** The last field becomes, or gains, the sum of the maps of the fields before it. */
export function sumProgram(maps: readonly LineMap[], accumulate: boolean): Program {
  const builder = new ProgramBuilder();
  const [first, ...rest] = maps.map((map, k) => builder.load(k, map.inputs));
  const sum = builder.apply(maps[0], first);
  for (const [k, tile] of rest.entries()) builder.accumulate(sum, maps[k + 1], tile);
  if (accumulate) builder.addTo(maps.length, sum);
  else builder.store(maps.length, sum);
  return builder.build();
}
