import { checkInteger } from '../core/checks.js';
import { checkLimit, MAX_LINE_LENGTH } from '../core/limits.js';

export function checkLength(length: number, least: number = 1): number {
  checkLimit('length', checkInteger('length', length, least), MAX_LINE_LENGTH);
  return length;
}
