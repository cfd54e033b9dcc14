import { PadeflowError, vorticity } from 'padeflow';
import { crc32 } from '../../src/io/crc32.js';

/** What a user sees of a flow, with the arrays as text that tells every bit apart. */
export function observe(flow) {
  const bits = ({ data }) => Buffer.from(data.slice().buffer).toString('base64');
  // This count is of the matrices that the process has built, which a restart builds again.
  const report = { ...flow.report, ...(flow.method.name === 'blockProjection' && { factorizations: 0 }) };
  return {
    time: flow.time,
    steps: flow.steps,
    report,
    velocity: flow.velocity.map(bits),
    scalars: Object.values(flow.scalars).map(bits),
    pressure: bits(flow.pressure),
    vorticity: [vorticity(flow)].flat().map(bits),
  };
}

/** Runs towards `until`, stops after `count` steps, and returns those steps. */
export async function runSome(flow, options, count, afterStep = (_steps) => {}) {
  const [controller, taken] = [new AbortController(), []];
  const onProgress = ({ dt, steps, time }) => {
    taken.push([dt, time]);
    afterStep(steps);
    if (steps === count) controller.abort();
  };
  await flow.run({ ...options, onProgress, signal: controller.signal }).catch((error) => {
    if (error.code !== 'ABORTED') throw error;
  });
  return taken;
}

/** Fills the fields with NaN and steps, which spreads it through the work arrays. Returns whether a step failed. */
export function wreck(flow, dt) {
  for (const { data } of [...flow.velocity, ...Object.values(flow.scalars)]) data.fill(NaN);
  try {
    flow.step(dt);
    // The velocity of some methods is only an output.
    for (let k = 0; k < 20; k++) flow.step(1e100 * 10 ** k);
  } catch (error) {
    if (!(error instanceof PadeflowError)) throw error;
    return true;
  }
  return false;
}

/** The header and the arrays of a file, read as docs/checkpoints.md describes it. */
export function unpack(bytes) {
  const file = Buffer.from(bytes);
  const start = 24 + file.readUInt32LE(12);
  return { header: JSON.parse(file.toString('utf8', 24, start)), body: file.subarray(start, -4) };
}

/** Gives edited bytes their right length and checksum, so that they reach the checks behind those. */
export function seal(bytes) {
  const file = Buffer.from(bytes);
  file.writeBigUInt64LE(BigInt(file.length), 16);
  file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return file;
}

/** A valid file, after `edit` has changed its header or the named arrays. */
export function edited(bytes, edit) {
  const { header, body } = unpack(bytes);
  const values = new Float64Array(Uint8Array.from(body).buffer);
  let at = 0;
  const arrays = {};
  for (const { name, length } of header.arrays) {
    arrays[name] = values.subarray(at, at + length);
    at += length;
  }
  edit(header, arrays);
  const text = Buffer.from(JSON.stringify(header));
  const file = Buffer.concat([bytes.subarray(0, 24), text, Buffer.from(values.buffer), Buffer.alloc(4)]);
  file.writeUInt32LE(text.length, 12);
  return seal(file);
}
