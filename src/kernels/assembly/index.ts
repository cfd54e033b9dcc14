// The interpreter of line programs. ../encode.ts and ../job-records.ts write the records that it reads.
import { runDirect } from './direct';
import { FourierStep, runFourier } from './fourier';
import { Job, Opcode, Size } from './layout';
import { MirrorStep, runMirror } from './mirror';
import { Peak, runPeak } from './peak';
import { PencilStep, runPencil } from './pencil';
import { Combination, ProductStep, runCombination, runProduct } from './pointwise';
import { DenseStep, RowsStep, runDense, runRows } from './rows';
import { gather, scatter, Transfer } from './transfer';
import { BackwardStep, BorderStep, ForwardStep, runBackward, runBorder, runForward } from './tridiagonal';

export { addScaled, dot, slicedProduct } from './krylov';

@unmanaged
class Program {
  steps: usize;
  count: usize;
  workSize: usize;
  bundleSize: usize;
}

@unmanaged
class Sweep {
  job: u32;
  program: usize;
  /** The loads, followed by the stores. */
  transfers: usize;
  loads: usize;
  stores: usize;
  linesPerPlane: usize;
  linesPerGroup: usize;
  groupsPerChunk: usize;
  groups: usize;
}

/** Runs a program on the bundles that lie in `scratch`, after its work area. */
export function runBundles(address: usize, bundles: usize, scratch: usize): void {
  const program = changetype<Program>(address);
  const end = program.steps + program.count * ((<usize>Size.StepWords) << 2);
  for (let member: usize = 0; member < bundles; member++) {
    const bundle = scratch + program.workSize + member * program.bundleSize;
    for (let step = program.steps; step < end; step += (<usize>Size.StepWords) << 2) {
      const opcode = load<u32>(step);
      if (opcode === Opcode.Forward) runForward(changetype<ForwardStep>(step), bundle, scratch);
      else if (opcode === Opcode.Border) runBorder(changetype<BorderStep>(step), bundle, scratch);
      else if (opcode === Opcode.Backward) runBackward(changetype<BackwardStep>(step), bundle, scratch);
      else if (opcode === Opcode.Product) runProduct(changetype<ProductStep>(step), bundle, scratch);
      else if (opcode === Opcode.Rows) runRows(changetype<RowsStep>(step), bundle, scratch);
      else if (opcode === Opcode.Fourier) runFourier(changetype<FourierStep>(step), bundle, scratch);
      else if (opcode === Opcode.Mirror) runMirror(changetype<MirrorStep>(step), bundle, scratch);
      else if (opcode === Opcode.Dense) runDense(changetype<DenseStep>(step), bundle, scratch);
      else runPencil(changetype<PencilStep>(step), bundle, scratch);
    }
  }
}

// @inline
function transferOf(sweep: Sweep, k: usize): Transfer {
  return changetype<Transfer>(sweep.transfers + k * ((<usize>Size.TransferWords) << 2));
}

// @inline
function lineAt(transfer: Transfer, plane: usize, line: usize): usize {
  return transfer.address + plane * transfer.outer + line * transfer.across;
}

function runGroup(sweep: Sweep, index: usize, scratch: usize): void {
  const program = changetype<Program>(sweep.program);
  const groupsPerPlane = (sweep.linesPerPlane + sweep.linesPerGroup - 1) / sweep.linesPerGroup;
  const plane = index / groupsPerPlane;
  const first = (index % groupsPerPlane) * sweep.linesPerGroup;
  const lines = min(sweep.linesPerGroup, sweep.linesPerPlane - first);
  if (sweep.job === Job.Direct) {
    const input = transferOf(sweep, 0);
    const output = transferOf(sweep, 1);
    const step = changetype<ForwardStep>(program.steps);
    runDirect(step, input, output, lineAt(input, plane, first), lineAt(output, plane, first), lines);
    return;
  }
  const group = scratch + program.workSize;
  for (let k: usize = 0; k < sweep.loads + sweep.stores; k++) {
    const transfer = transferOf(sweep, k);
    const field = lineAt(transfer, plane, first);
    if (k === sweep.loads) runBundles(sweep.program, (lines + Size.Lanes - 1) / Size.Lanes, scratch);
    if (k < sweep.loads) gather(transfer, field, lines, group, program.bundleSize);
    else scatter(transfer, field, lines, group, program.bundleSize);
  }
}

/** Runs one chunk of each of `count` consecutive jobs. Chunks are independent, so any thread may take any. */
export function runChunk(sweeps: usize, count: usize, chunk: usize, scratch: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const address = sweeps + k * ((<usize>Size.JobWords) << 2);
    const sweep = changetype<Sweep>(address);
    if (sweep.job === Job.Combination) {
      runCombination(changetype<Combination>(address), chunk);
    } else if (sweep.job === Job.Peak) {
      runPeak(changetype<Peak>(address), chunk);
    } else {
      const end = min((chunk + 1) * sweep.groupsPerChunk, sweep.groups);
      for (let index = chunk * sweep.groupsPerChunk; index < end; index++) runGroup(sweep, index, scratch);
    }
  }
}
