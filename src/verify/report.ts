import { PadeflowError } from '../core/errors.js';

/** Four significant digits, for errors. */
export const scientific = (value: number): string => value.toExponential(3);

/** Six significant digits without trailing zeros, for positions and weights. */
export const brief = (value: number): string => String(Number(value.toPrecision(6)));

/** Right-aligned columns under a heading. */
export function formatTable(
  heading: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  const cells = [heading, ...rows].map((row) => row.map(String));
  const widths = heading.map((_, k) => Math.max(...cells.map((row) => row[k].length)));
  return cells
    .map((row) =>
      row
        .map((cell, k) => cell.padStart(widths[k]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function assertionFailure(summary: string, table: string): PadeflowError {
  return new PadeflowError('ASSERTION_FAILED', `${summary}\n\n${table}`);
}

/** Orders errors so that NaN counts as the worst. */
export const severity = (error: number): number => (Number.isNaN(error) ? Infinity : error);
