// The only file of the designer that loads mathjs.
import { type Fraction, fraction } from 'mathjs';
import { invalid } from '../core/checks.js';

export type { Fraction };

export const ratio = (numerator: number | bigint, denominator: number | bigint = 1): Fraction =>
  fraction(BigInt(numerator), BigInt(denominator));

export const isZero = (value: Fraction): boolean => value.n === 0n;

/** A string such as '2/11', or a number, which stands for the decimal that it prints as. */
export function toFraction(name: string, value: unknown): Fraction {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
  const parts = /^(-?\d{1,40})(?:\/([1-9]\d{0,39})|(?:\.(\d{1,40}))?(?:e([-+]?\d\d?))?)$/.exec(text);
  if (!parts) throw invalid(name, "a number of ordinary size or a fraction such as '1/3'", value);
  const [, whole, denominator = '1', decimals = '', exponent = '0'] = parts;
  const scale = ratio(10).pow(Number(exponent) - decimals.length);
  return ratio(BigInt(whole + decimals), BigInt(denominator)).mul(scale);
}

/** Also for numerators and denominators that overflow a double. */
export function toNumber({ s, n, d }: Fraction): number {
  const excess = BigInt(Math.max(0, 4 * (n > d ? n : d).toString(16).length - 1000));
  return Number(s * (n >> excess)) / Number(d >> excess);
}

export function dot(a: readonly Fraction[], b: readonly Fraction[]): Fraction {
  return a.reduce((sum, value, k) => sum.add(value.mul(b[k])), ratio(0));
}

/** Linear equations in exact fractions, kept in reduced row echelon form as they are added. */
export class ExactSystem {
  private readonly size: number;
  /** Each row by its pivot column, with its right side last. */
  private readonly rows: Map<number, Fraction[]> = new Map();

  constructor(size: number) {
    this.size = size;
  }

  /** The columns that the equations leave free. */
  get free(): number[] {
    return Array.from({ length: this.size }, (_, k) => k).filter((k) => !this.rows.has(k));
  }

  /** Adds coefficients · x = value. False, with nothing changed, if that contradicts the earlier equations. */
  add(coefficients: readonly Fraction[], value: Fraction = ratio(0)): boolean {
    const eliminate = (row: Fraction[], by: Fraction[], column: number): Fraction[] =>
      isZero(row[column]) ? row : row.map((entry, k) => entry.sub(by[k].mul(row[column])));
    let row = [...coefficients, value];
    for (const [column, known] of this.rows) row = eliminate(row, known, column);
    const pivot = row.findIndex((entry) => !isZero(entry));
    if (pivot < 0 || pivot === this.size) return pivot < 0;
    const scaled = row.map((entry) => entry.div(row[pivot]));
    for (const [column, known] of this.rows) this.rows.set(column, eliminate(known, scaled, pivot));
    this.rows.set(pivot, scaled);
    return true;
  }

  /** The solution whose free columns hold `values`, by default zeros. */
  solve(values: readonly Fraction[] = []): Fraction[] {
    const x = Array.from({ length: this.size }, () => ratio(0));
    for (const [k, column] of this.free.entries()) x[column] = values[k] ?? ratio(0);
    return x.map((value, column) => {
      const row = this.rows.get(column);
      return row ? row[this.size].sub(dot(x, row)) : value;
    });
  }
}
