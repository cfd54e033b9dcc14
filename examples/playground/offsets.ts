const MAX_LENGTH = 200;
const MAX_OFFSETS = 32;
const NUMBER = /^([-+]?(?:\d+(?:\.\d+)?|\.\d+))(\/2)?$/;

/** Reads offsets such as `-1, 0, 1`, `-2..2` or `-3/2..3/2`. The designer judges whether they make a stencil. */
export function parseOffsets(name: string, text: string): number[] {
  if (text.length > MAX_LENGTH)
    throw new Error(`${name} takes up to ${MAX_LENGTH} characters; got ${text.length}`);
  const words = text
    .replaceAll('−', '-')
    .replace(/\s*\.\.\s*/g, '..')
    .split(/[\s,[\]]+/)
    .filter(Boolean);
  if (words.length === 0) throw new Error(`${name} needs at least one offset, such as 0 or -1..1`);
  return words.flatMap((word) => {
    const ends = word.split('..').map((end) => {
      const parts = NUMBER.exec(end);
      return parts ? Number(parts[1]) / (parts[2] ? 2 : 1) : NaN;
    });
    if (ends.length > 2 || ends.some(Number.isNaN))
      throw new Error(`${name} takes numbers such as -1 or 3/2, and ranges such as -2..2; got “${word}”`);
    const [first, last = first] = ends;
    const count = last - first + 1;
    if (!Number.isInteger(count) || count < 1)
      throw new Error(`a range in ${name} must rise by whole steps; got “${word}”`);
    if (count > MAX_OFFSETS)
      throw new Error(`${name} takes up to ${MAX_OFFSETS} offsets; “${word}” has ${count}`);
    return Array.from({ length: count }, (_, k) => first + k);
  });
}
