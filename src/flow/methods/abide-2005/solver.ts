// `blockProjection` as a flow solver: the arrays that users see, around the steps of `KimMoin`.
import { checkShape, copyInto, type DoubleArray, wrap, zeros } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { type BlockDomain, blockDomain } from '../../../grid/blocks/domain.js';
import { type BlockField, blockFieldSize, blockParts } from '../../../grid/blocks/fields.js';
import { checkLocated, type Field, locate, sample } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { blockCalculus } from '../../parts/blocks/calculus.js';
import { blockProblem } from '../../parts/blocks/sides.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { centerLocation, macLocations } from '../../parts/tensor/staggered/layout.js';
import { ghostCalculus } from '../../parts/tensor/staggered/padded/calculus.js';
import { PressureHistory, trialStep } from '../../parts/tensor/staggered/padded/history.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { isTensor } from '../../problem/domain.js';
import type { FlowSolver } from '../../run/method.js';
import { KimMoin } from './kim-moin.js';

const ACCURACY = 4;

export function blockFlowSolver(
  given: CheckedProblem<BlockDomain | Grid>,
  options: ExecutionOptions,
): FlowSolver {
  const tensor = isTensor(given.domain) ? given.domain : undefined;
  const domain = tensor
    ? blockDomain({ x: [tensor.axes[0]], y: [tensor.axes[1]] })
    : (given.domain as BlockDomain);
  const problem = { ...given, domain };
  const { initial, startTime, viscosity } = problem;
  const grids = domain.blocks.map(({ grid }) => grid);

  /** An array as users see it, and row-major fields over its blocks. */
  function shown(at: readonly Location[]): { array: Field; parts: BlockField } {
    const flat = locate(zeros([blockFieldSize(domain, at)]), Object.freeze(at));
    const parts = blockParts(domain, flat).map(({ data, offset, size, shape }) =>
      locate(wrap(data.subarray(offset, offset + size), shape), at),
    );
    return { array: tensor ? parts[0] : flat, parts };
  }
  const components = macLocations(grids[0]).map(shown);
  const [pressure, divergence] = [0, 1].map(() => shown(centerLocation(grids[0])));
  const velocity = components.map(({ array }) => array);
  const byBlock = grids.map((_, block) => components.map(({ parts }) => parts[block]));
  components.forEach(({ array, parts }, c) => {
    if ('constant' in initial) {
      for (const [block, part] of parts.entries())
        copyInto(
          part,
          sample(grids[block], (x, y) => initial.at(x, y, 0, startTime)[c], { at: [part.at[0], part.at[1]] }),
        );
      return;
    }
    checkShape(`initial[${c}]`, initial[c].shape, array.shape);
    for (const [dim, at] of array.at.entries()) checkLocated(`initial[${c}]`, initial[c], dim, at);
    copyInto(array, initial[c]);
  });

  const history = new PressureHistory(pressure.array.size);
  const execution = resolveExecution(options);
  const scheme = new KimMoin(problem, byBlock, history, execution);
  const calculi = byBlock.map((own, block) =>
    ghostCalculus(
      tensorCalculus(blockProblem(problem, block), [], ACCURACY, execution),
      scheme.projection.system.operators[block],
      { shown: own, padded: scheme.velocity.fields[block] },
      execution,
    ),
  );
  const rates = grids.map((grid, block) => convectionRateOf(grid, byBlock[block]));
  const limits = grids.map((_, block) =>
    explicitStepLimit(blockProblem(problem, block), byBlock[block], Infinity),
  );
  let time = startTime;
  let stepped = false;
  // What the scheme last wrote, to notice what a user writes.
  const published = velocity.map(({ data }) => data.slice());

  function convectionRate(): number {
    let largest = scheme.faces.slidingRate();
    for (const rate of rates) largest = Math.max(largest, rate());
    return largest;
  }

  function adoptChanges(): void {
    for (let c = 0; c < velocity.length; c++) {
      const { data } = velocity[c];
      const known = published[c];
      for (let i = 0; i < data.length; i++) {
        if (data[i] === known[i]) continue;
        scheme.adopt();
        publish();
        return;
      }
    }
  }

  function publish(): void {
    for (let c = 0; c < velocity.length; c++) published[c].set(velocity[c].data);
  }

  return {
    velocity,
    calculus: tensor ? calculi[0] : blockCalculus(problem, calculi),
    step(t, dt) {
      adoptChanges();
      scheme.step(t, dt);
      publish();
      time = t + dt;
      stepped = true;
    },
    pressure(t): DoubleArray {
      if (!stepped) {
        adoptChanges();
        const length = Math.min(...[...domain.x, ...domain.y].map(({ from, to }) => to - from));
        scheme.rehearse(t, trialStep(convectionRate(), viscosity, length));
      }
      history.extrapolate(pressure.array.data);
      return pressure.array;
    },
    divergence(): DoubleArray {
      scheme.projection.divergence(byBlock, divergence.parts);
      return divergence.array;
    },
    report: () => ({ jump: scheme.projection.jump, factorizations: scheme.diffusion.factorizations }),
    convectionRate,
    stepLimit: () => limits.reduce((least, limit) => Math.min(least, limit(time)), Infinity),
    carried: () => ({
      arrays: { fields: velocity.map(({ data }) => data), published },
      numbers: { time, stepped: Number(stepped) },
      parts: { scheme: scheme.carried(), faces: scheme.faces.carried(time), pressure: history.carried() },
      restore(saved) {
        [time, stepped] = [saved.time, saved.stepped === 1];
      },
    }),
  };
}
