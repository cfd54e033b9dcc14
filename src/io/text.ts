import { isLine, isNdArray } from '../core/arrays.js';
import { invalid } from '../core/checks.js';

/** What XML 1.0 cannot hold, even as a character reference. */
const NOT_XML: RegExp = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** A string as the content of an element or of an attribute. */
export function xmlText(name: string, value: unknown): string {
  if (typeof value !== 'string' || NOT_XML.test(value))
    throw invalid(name, 'a string without control characters', value);
  const entities: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return value.replace(/[&<>"\t\n\r]/g, (sign) => `&${entities[sign] ?? `#${sign.charCodeAt(0)}`};`);
}

/** The entries of an object or a `Map` of named arrays. */
export function namedEntries(name: string, value: unknown): [string, unknown][] {
  if (value instanceof Map) return [...value];
  if (typeof value !== 'object' || value === null || isLine(value) || isNdArray(value))
    throw invalid(name, 'an object of arrays by name', value);
  return Object.entries(value);
}
