// From values to positions along one side of a plot, and the ticks on it.
import { invalid } from '../../core/checks.js';

export type Interval = readonly [low: number, high: number];

export interface Tick {
  readonly value: number;
  /** Empty for a minor tick. */
  readonly label: string;
}

export interface Scale {
  readonly range: Interval;
  readonly ticks: readonly Tick[];
  /** 0 and 1 at the ends of the range. */
  fraction(value: number): number;
}

/** An interval narrower than this part of its ends is round-off. */
const NARROW = 1e-13;

export function checkInterval(name: string, value: unknown): Interval {
  const pair = Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
  if (!pair || !(value[0] < value[1]) || !Number.isFinite(value[1] - value[0]))
    throw invalid(name, 'two finite numbers, the lower first', value);
  return [value[0], value[1]];
}

/** The least and greatest of the finite values. */
export function extremesOf(name: string, lists: readonly ArrayLike<number>[]): Interval {
  let [least, greatest] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (!Number.isFinite(list[i])) continue;
      least = Math.min(least, list[i]);
      greatest = Math.max(greatest, list[i]);
    }
  }
  if (least > greatest) throw invalid(`the number of points of ${name} that can be drawn`, '1 or more', 0);
  if (greatest - least === Infinity) throw invalid(`the span of ${name}`, 'finite', Infinity);
  return [least, greatest];
}

/** Gives a constant some room. */
export function widened([low, high]: Interval): Interval {
  const size = Math.max(-low, high);
  if (high - low > Math.max(NARROW * size, 1e-300)) return [low, high];
  return size < 1e-290 ? [-1, 1] : [low - size / 10, high + size / 10];
}

function superscript(power: number): string {
  return String(power).replace(/./g, (sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)]));
}

/** The shortest text of a round number, with a power of ten if numbers of its `size` need one. */
function numberLabel(value: number, size: number): string {
  const plain = value === 0 || (size >= 1e-3 && size < 1e5);
  const [digits, power] = value.toExponential().split('e');
  const text = plain ? String(value) : `${digits}×10${superscript(Number(power))}`.replace(/^(-?)1×/, '$1');
  return text.replace('-', '−');
}

/** About `count` multiples of 1, 2 or 5 times a power of ten. */
export function roundValues([low, high]: Interval, count: number): number[] {
  const rough = (high - low) / count;
  const power = Math.floor(Math.log10(rough));
  const digit = [1, 2, 5].find((choice) => rough <= 1.45 * choice * 10 ** power) ?? 10;
  const step = digit * 10 ** power;
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  // Parsing gives the double nearest to the decimal, which a product does not.
  return Array.from({ length }, (_, k) => Number(`${(first + k) * digit}e${power}`)).filter(Number.isFinite);
}

export function linearScale(range: Interval, count: number): Scale {
  const [low, high] = range;
  const size = Math.max(-low, high);
  return {
    range,
    ticks: roundValues(range, Math.max(count, 3.5)).map((value) => ({
      value,
      label: numberLabel(value, size),
    })),
    fraction: (value) => (value - low) / (high - low),
  };
}

/** @param marks Values to label in place of the powers of ten. */
export function logScale(range: Interval, count: number, marks?: readonly number[]): Scale {
  const [low, high] = range.map(Math.log10);
  const fraction = (value: number): number => (Math.log10(value) - low) / (high - low);
  if (marks) {
    const ticks = marks.map((value) => ({ value, label: numberLabel(Number(value.toPrecision(5)), value) }));
    return { range, fraction, ticks: ticks.filter(({ value }) => value >= range[0] && value <= range[1]) };
  }
  if (high - low < 0.8) return { ...linearScale(range, count), fraction };
  const every = Math.ceil((high - low) / Math.max(1.5 * count, 2));
  const ticks: Tick[] = [];
  for (let power = Math.floor(low); power <= high; power++) {
    for (let digit = 1; digit <= (high - low > 8 ? 1 : 9); digit++) {
      const value = Number(`${digit}e${power}`);
      const few = high - low < 2;
      const labelled = few ? [1, 2, 5].includes(digit) : digit === 1 && power % every === 0;
      const label = !labelled ? '' : few ? numberLabel(value, range[1]) : `10${superscript(power)}`;
      if (value >= range[0] && value <= range[1]) ticks.push({ value, label });
    }
  }
  return { range, fraction, ticks };
}
