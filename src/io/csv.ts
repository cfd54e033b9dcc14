import { type ArrayInput, checkShape, toLine } from '../core/arrays.js';
import { checkBoolean, checkChoice, checkOptions, invalid } from '../core/checks.js';
import { namedEntries } from './text.js';

/** Numbers, or text. */
export type CsvColumn = ArrayInput | readonly string[];

export interface WriteCsvOptions {
  /** Default `','`. */
  readonly delimiter?: ',' | ';' | '\t';
  /** Default `'.'`. A comma needs another delimiter. */
  readonly decimalMark?: '.' | ',';
  /** Default true: an apostrophe goes before text that a spreadsheet would take for a formula, number or date. */
  readonly guardText?: boolean;
  /** Excel needs one to show letters beyond ASCII, and some other readers trip on it. Default false. */
  readonly byteOrderMark?: boolean;
}

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
const VALUE = /^(?=.*\d)[\d\s.,:/%$€£()eE+-]+$|^\s*(true|false)\s*$/i;

/**
 * A table with a header row, quoted as in RFC 4180. Numbers have the fewest digits that read back exactly.
 * JavaScript puts keys such as `'100'` first in an object; a `Map` keeps any order.
 *
 * @example
 * await writeFile('history.csv', writeCsv({ t: times, energy: energies }));
 */
export function writeCsv(
  columns: Readonly<Record<string, CsvColumn>> | ReadonlyMap<string, CsvColumn>,
  options: WriteCsvOptions = {},
): string {
  checkOptions('writeCsv options', options, ['delimiter', 'decimalMark', 'guardText', 'byteOrderMark']);
  const delimiter = checkChoice('delimiter', options.delimiter ?? ',', [',', ';', '\t']);
  const mark = checkChoice('decimalMark', options.decimalMark ?? '.', ['.', ',']);
  if (mark === delimiter) throw invalid('delimiter', "';' or a tab when decimalMark is ','", delimiter);
  const guard = checkBoolean('guardText', options.guardText ?? true);
  const start = checkBoolean('byteOrderMark', options.byteOrderMark ?? false) ? '\ufeff' : '';
  const textCell = (name: string, text: unknown): string => {
    if (typeof text !== 'string') throw invalid(name, 'a string', text);
    const guarded = guard && (FORMULA.test(text) || VALUE.test(text)) ? `'${text}` : text;
    // Quotes go round every delimiter, since a spreadsheet may split on another than ours.
    return /^$|^\s|\s$|[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  const entries = namedEntries('columns', columns);
  if (entries.length === 0) throw invalid('the number of columns', '1 or more', 0);
  const cells = entries.map(([key, column]): string[] =>
    Array.isArray(column) && typeof column[0] === 'string'
      ? Array.from(column, (text, row) => textCell(`columns.${key}[${row}]`, text))
      : Array.from(toLine(`columns.${key}`, column), (value) => String(value).replace('.', mark)),
  );
  for (const [k, [key]] of entries.entries())
    checkShape(`columns.${key}`, [cells[k].length], [cells[0].length]);
  const header = entries.map(([key]) => textCell('the name of a column', key)).join(delimiter);
  const rows = cells[0].map((_, row) => cells.map((column) => column[row]).join(delimiter));
  return `${start}${[header].concat(rows).join('\r\n')}\r\n`;
}
