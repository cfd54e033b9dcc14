import { readFileSync } from 'node:fs';
import * as zlib from 'node:zlib';
import * as padeflow from 'padeflow';
import { restoreCheckpoint, writeCheckpoint } from 'padeflow/io';
import { describe, expect, test } from 'vitest';
import { runSteady } from '../../src/flow/run/steady-loop.js';
import { crc32 } from '../../src/io/crc32.js';
import { maxDifference, randomArray, thrown } from '../support/numbers.js';
import { cases, SAVED } from './checkpoint-cases.js';
import { edited, runSome, seal, unpack, wreck } from './checkpoint-support.js';
import { mutants, readOrRefuse } from './mutation.js';

const { ab2, axis, fixedGradient, freeSlip, grid, halfStaggered, navierStokes, noSlip } = padeflow;

const fixture = (name) =>
  readFileSync(new URL(`./fixtures/checkpoints/version-1/${name}.checkpoint`, import.meta.url));

function flowOf(name, change = {}, method = cases[name]()[1]) {
  return navierStokes({ ...cases[name]()[0], ...change }, method);
}

function expectRefusal(flow, bytes, code, message) {
  const before = writeCheckpoint(flow);
  const error = thrown(() => restoreCheckpoint(flow, bytes));
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(Buffer.compare(writeCheckpoint(flow), before)).toBe(0);
}

describe('the format', () => {
  test('has the CRC-32 of zlib, at every length and alignment', () => {
    expect(crc32(Buffer.from('123456789'))).toBe(0xcbf43926);
    const bytes = new Uint8Array(randomArray([12]).data.buffer);
    for (let end = 0; end <= 80; end++) {
      const part = bytes.subarray(end % 7, end);
      // A gzip member ends with the checksum and the length.
      const zipped = zlib.gzipSync(part);
      expect(crc32(part)).toBe(zipped.readUInt32LE(zipped.length - 8));
    }
  });

  test('is laid out as documented', () => {
    const flow = flowOf('adjointSplitting');
    flow.step(0.01);
    const file = Buffer.from(writeCheckpoint(flow));
    const { header, body } = unpack(file);
    expect(file.toString('hex', 0, 12)).toBe('895046430d0a1a0a01000000');
    expect([file.readUInt32LE(12) % 8, file.readBigUInt64LE(16)]).toEqual([0, BigInt(file.length)]);
    expect(header).toMatchObject({
      time: 0.01,
      steps: 1,
      setup: { method: 'adjointSplitting', viscosity: 0.02 },
    });
    const index = header.arrays.findIndex(({ name }) => name === 'solver/fields');
    const first = header.arrays.slice(0, index).reduce((sum, { length }) => sum + length, 0);
    const values = flow.velocity.flatMap(({ data }) => [...data]);
    expect(values.map((_, k) => body.readDoubleLE(8 * (first + k)))).toEqual(values);
  });

  test('is read from an ArrayBuffer and from an unaligned view, on either back end', () => {
    const bytes = Uint8Array.from(fixture('collocatedSpectral'));
    const shifted = Uint8Array.of(0, ...bytes).subarray(1);
    for (const [data, backend] of [
      [bytes.buffer, undefined],
      [shifted, 'typescript'],
    ]) {
      const flow = navierStokes(...cases.collocatedSpectral(), { backend });
      restoreCheckpoint(flow, data);
      expect(unpack(writeCheckpoint(flow)).body.equals(unpack(bytes).body)).toBe(true);
      expect(flow.steps).toBe(SAVED.steps);
    }
  });

  // The tolerance leaves room for iterations that stop elsewhere in a later release. A step changes far more.
  test.each(Object.keys(cases))(
    'of version 1 opens with %s, and continues as a run from the start',
    (name) => {
      const [restored, whole] = [flowOf(name), flowOf(name)];
      restoreCheckpoint(restored, fixture(name));
      for (let k = 0; k <= SAVED.steps; k++) whole.step(SAVED.dt);
      restored.step(SAVED.dt);
      expect([restored.time, restored.steps]).toEqual([whole.time, whole.steps]);
      const fields = (flow) => [...flow.velocity, ...Object.values(flow.scalars)];
      for (const [k, values] of fields(whole).entries())
        expect(maxDifference(fields(restored)[k], values)).toBeLessThan(1e-7);
    },
  );
});

describe('a restore refuses, and changes nothing,', () => {
  const file = fixture('halfStaggered');
  const flow = flowOf('halfStaggered');
  const [problem] = cases.halfStaggered();
  const withWord = (at, value) => {
    const copy = Buffer.from(file);
    copy.writeUInt32LE(value, at);
    return seal(copy);
  };
  const header = (change) => edited(file, (own) => Object.assign(own, change));
  const array = (change) => edited(file, (own) => Object.assign(own.arrays[1], change));

  test('a truncated file', () => {
    for (const length of [0, 5, 27, 28, 500, file.length - 1])
      expectRefusal(flow, file.subarray(0, length), 'INVALID_ARGUMENT', /truncated/);
  });

  test('a newer file', () => expectRefusal(flow, withWord(8, 2), 'UNSUPPORTED', /version 2.*upgrade/));

  test.each([
    ['text', () => 'file', /Uint8Array/],
    ['another kind of file', () => Buffer.from('\x93NUMPY'), /must be a checkpoint/],
    ['bytes after the end', () => Buffer.concat([file, file]), /corrupt: it should have/],
    ['a changed value', () => file.map((byte, k) => byte ^ +(k === file.length - 9)), /checksum/],
    ['a header beyond the file', () => withWord(12, 2 ** 32 - 8), /cannot hold a header/],
    ['a header that is not JSON', () => withWord(24, 0), /not JSON/],
    ['an array beyond the file', () => array({ length: 2 ** 50 }), /cannot hold the \d+ values/],
    ['a negative length', () => array({ length: -1 }), /a length/],
    ['another type', () => array({ type: 'float32' }), /float64/],
    ['a name used twice', () => array({ name: 'domain/x' }), /name of its own/],
    ['bytes of no array', () => array({ length: 1 }), /belong to no array/],
    ['no time', () => header({ time: null }), /finite time/],
    ['no setup', () => header({ setup: [] }), /no setup/],
    [
      'a run without a step',
      () => header({ run: { start: 0, steps: 1, dt: 0, fixed: true } }),
      /unfinished run/,
    ],
    [
      'an impossible history',
      () => edited(file, (_, arrays) => arrays['solver/integrator/numbers'].fill(-1)),
      /corrupt: history/,
    ],
  ])('%s', (_name, make, message) => expectRefusal(flow, make(), 'INVALID_ARGUMENT', message));

  const line = (options) => axis({ cells: 8, ...options });
  const heat = (change) => ({ scalars: { heat: { ...problem.scalars.heat, ...change } } });
  const second = padeflow.schemes.explicitSecond2;
  test.each(
    [
      [
        /method is 'halfStaggered' there, and 'collocatedSpectral' here/,
        {},
        padeflow.collocatedSpectral({ stepper: ab2() }),
      ],
      [/method.stepper is 'ab2' there, and 'rk3' here/, {}, halfStaggered()],
      [/method.accuracy/, {}, halfStaggered({ stepper: ab2(), accuracy: 4 })],
      [/method.diffusionScheme/, {}, halfStaggered({ stepper: ab2(), diffusionScheme: second })],
      [/domain.cells.0 is 8 there, and 10 here/, { domain: grid(line({ cells: 10 }), line()) }],
      [/coordinate 1 of domain.x/, { domain: grid(line({ to: 1.000001 }), line()) }],
      [/viscosity is 0.02 there, and 0.021 here/, { viscosity: 0.021 }],
      [/startTime/, { startTime: 1 }],
      [/boundary.y.end.kind/, { boundary: { ...problem.boundary, y: [noSlip(), freeSlip()] } }],
      [/boundary.y.start.velocity.0/, { boundary: { ...problem.boundary, y: padeflow.movingWall([1, 0]) } }],
      [/scalars.0.name is 'heat' there, and absent here/, { scalars: {} }],
      [/scalars.0.diffusivity/, heat({ diffusivity: 1 })],
      [/scalars.0.boundary.x.start.kind/, heat({ boundary: { x: fixedGradient(0), y: fixedGradient(0) } })],
      [/bodies.0.nodes/, { bodies: { post: padeflow.roundBody({ center: [0.375, 0.5], radius: 0.15 }) } }],
      [/eddyViscosity/, { eddyViscosity: undefined }],
      [/force/, { force: undefined }],
    ].map(([message, change, method]) => ({ message, change, method })),
  )('another flow: $message', ({ message, change, method }) => {
    expectRefusal(flowOf('halfStaggered', change, method), file, 'INCOMPATIBLE_DATA', message);
  });

  test.each([
    ['collocatedFactorized', { scheme: '343' }],
    ['fourierGalerkin', { stepper: padeflow.ab3(), dealiasing: '2/3' }],
    ['staggeredCorrection', { correction: 'narrow', compact: true }],
    ['multigridCorrection', { tolerance: 1e-8 }],
    ['staggeredCompact', { pressureSolver: 'pseudoTime' }],
    ['spatialFreeShear', { stepper: ab2(), padding: 1 }],
    ['hermitianFourier', { diffusion: 'split' }],
    ['collocatedSmac', { fluxCorrection: false }],
    ['overlappingVolumes', { skew: 'correct' }],
    ['stabilizedElements', { reuse: 4, jumpWeight: 0.1 }],
    ['adiProjection', { wallAccuracy: 2 }],
    ['adjointSplitting', { gradient: { y: 'backward' } }],
    ['compactVolumes', { stepper: padeflow.rk3() }],
    ['pressureGradientBdf', { timeOrder: 3 }],
  ])('other options of %s', (name, options) => {
    expectRefusal(
      flowOf(name, {}, Reflect.get(padeflow, name)(options)),
      fixture(name),
      'INCOMPATIBLE_DATA',
      /method\./,
    );
  });

  test('another mesh or curvilinear grid of the same size', () => {
    const mesh = padeflow.gridMesh(grid(axis({ cells: 5, to: 2 }), axis({ cells: 5 })));
    const plain = padeflow.curvilinearGrid({ cells: [5, 5], position: (s, t) => [s, t] });
    for (const [name, domain] of [
      ['stabilizedElements', mesh],
      ['collocatedSmac', plain],
    ])
      expectRefusal(flowOf(name, { domain }), fixture(name), 'INCOMPATIBLE_DATA', /coordinate \d+ of domain/);
  });

  test('what a method cannot take', () => {
    const tooMany = edited(fixture('stabilizedElements'), (_, arrays) =>
      arrays['solver/earlier/count'].fill(5),
    );
    expectRefusal(flowOf('stabilizedElements'), tooMany, 'INVALID_ARGUMENT', /count of solutions/);
    const faster = flowOf('pressureGradientBdf', { initial: [3, 0] });
    expectRefusal(faster, fixture('pressureGradientBdf'), 'INCOMPATIBLE_DATA', /same initial/);
    const extra = edited(file, ({ arrays }) =>
      arrays.push({ name: 'solver/more', type: 'float64', length: 0 }),
    );
    expectRefusal(flow, extra, 'INCOMPATIBLE_DATA', /solver\/more/);
  });

  test('during a run', async () => {
    await runSome(flow, { until: 1 }, 1, () => expectRefusal(flow, file, 'INVALID_ARGUMENT', /idle/));
  });

  test('every mutant, or with a mended checksum gives a flow that can be stepped', () => {
    const target = flowOf('fourierGalerkin');
    const bytes = fixture('fourierGalerkin');
    const head = bytes.length - unpack(bytes).body.length;
    const restores = (data) => readOrRefuse(() => restoreCheckpoint(target, data) ?? true, data);
    let accepted = 0;
    restoreCheckpoint(target, bytes);
    const before = writeCheckpoint(target);
    for (const mutant of mutants(bytes, 400, head, 11)) {
      if (Buffer.compare(mutant, bytes) !== 0) expect(restores(mutant)).toBeUndefined();
      if (restores(seal(mutant))) {
        accepted++;
        readOrRefuse(() => target.step(SAVED.dt), mutant);
        restoreCheckpoint(target, bytes);
      }
      expect(Buffer.compare(writeCheckpoint(target), before)).toBe(0);
    }
    expect(accepted).toBeGreaterThan(10);
    expect(accepted).toBeLessThan(200);
  });
});

test('a restore allows round-off in the domain, options at their defaults and another iteration limit', () => {
  const domain = grid(axis({ cells: 8, to: 1 + 2 * Number.EPSILON }), axis({ cells: 8 }));
  const method = padeflow.multigridCorrection({ stepper: padeflow.rk4(), maxIterations: 500 });
  const flow = flowOf('multigridCorrection', { domain }, method);
  restoreCheckpoint(flow, fixture('multigridCorrection'));
  expect(flow.steps).toBe(SAVED.steps);
});

test('a flow that has blown up, or is steady, is not saved', async () => {
  const flow = flowOf('collocatedSpectral');
  wreck(flow, SAVED.dt);
  expect(thrown(() => writeCheckpoint(flow))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    cause: { code: 'BLOW_UP' },
  });
  const rest = {
    domain: grid(axis({ cells: 6 }), axis({ cells: 6 })),
    viscosity: 1,
    boundary: { x: noSlip(), y: noSlip() },
  };
  const steady = await runSteady(rest, padeflow.vectorSplitting(), {});
  expect(() => writeCheckpoint(steady)).toThrow(/not a steady flow/);
  expect(() => writeCheckpoint({})).toThrow(/navierStokes/);
});

describe("a user's method", () => {
  /** Each component decays by its own integrator. */
  function decaying(carry = (state) => state) {
    const ring = axis({ cells: 4, periodic: true });
    const create = ({ domain }) => {
      const velocity = [1, 2].map((value) => padeflow.sample(domain, () => value));
      const integrators = velocity.map(({ size }) =>
        ab2().start({ size, rhs: (_t, y, out) => out.set(y.map((value) => -value)) }),
      );
      const part = (c) => ({ arrays: { values: velocity[c].data }, integrator: integrators[c] });
      return {
        velocity,
        step(t, dt) {
          for (const [c, each] of integrators.entries()) each.step(t, velocity[c].data, dt);
        },
        convectionRate: () => 1,
        stepLimit: () => Infinity,
        carried: carry ? () => carry({ parts: { u: part(0), v: part(1) } }) : undefined,
      };
    };
    const method = { ...halfStaggered(), name: 'decay', settings: undefined, create };
    return navierStokes({ domain: grid(ring, ring), viscosity: 1 }, method);
  }

  test('restarts, and takes all of its histories or none', () => {
    const [flow, other] = [decaying(), decaying()];
    flow.step(0.1);
    const bytes = writeCheckpoint(flow);
    const spoilt = edited(bytes, (_, arrays) => arrays['solver/v/integrator/numbers'].fill(NaN));
    expectRefusal(other, spoilt, 'INVALID_ARGUMENT', /history/);
    restoreCheckpoint(other, bytes);
    for (const each of [flow, other]) each.step(0.1);
    expect(other.velocity.map(({ data }) => data)).toEqual(flow.velocity.map(({ data }) => data));
  });

  test('is told what it lacks', () => {
    expect(thrown(() => writeCheckpoint(decaying(null)))).toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringMatching(/decay.*carried/),
    });
    expect(() => writeCheckpoint(decaying(() => ({ arrays: { a: [1] } })))).toThrow(/Float64Array/);
    const twice = () => ({ arrays: { a: new Float64Array(1) }, numbers: { a: 1 } });
    expect(() => writeCheckpoint(decaying(twice))).toThrow(/used once/);
  });
});
