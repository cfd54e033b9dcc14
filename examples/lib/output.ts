import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { RgbaPixels } from 'padeflow/io';
import { PNG } from 'pngjs';

/** Writes an SVG, or any other text or bytes, into output/ and returns the path. */
export function writeOutput(name: string, contents: string | Uint8Array): string {
  const path = join('output', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** Writes the result of `fieldPixels` into output/ and returns the path. */
export function writePng(name: string, { width, height, data }: RgbaPixels): string {
  const png = new PNG({ width, height });
  png.data.set(data);
  return writeOutput(name, PNG.sync.write(png));
}
