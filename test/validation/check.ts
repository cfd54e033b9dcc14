/** One comparison, as `npm run validate` prints it. */
export interface Check {
  case: string;
  /** Where `expected` comes from: a publication, an exact solution or an independent program. */
  source: string;
  expected: number;
  actual: number;
  /** The largest allowed |actual - expected|; 0 for a one-sided bound, which `case` then states. */
  tolerance: number;
  pass: boolean;
}

/** A file in papers/<author-year>/ exports `studies`, a list of these. */
export interface Study {
  /** Runs only with --long. */
  long?: boolean;
  /** Runs only with --long --dns: tens of minutes. */
  dns?: boolean;
  run(context: { reference?: string }): Check[] | Promise<Check[]>;
}

export function within(
  name: string,
  source: string,
  expected: number,
  actual: number,
  tolerance: number,
): Check {
  return { case: name, source, expected, actual, tolerance, pass: Math.abs(actual - expected) <= tolerance };
}

export function withinRelative(
  name: string,
  source: string,
  expected: number,
  actual: number,
  fraction: number,
): Check {
  return within(name, source, expected, actual, fraction * Math.abs(expected));
}

export function atMost(name: string, source: string, expected: number, actual: number): Check {
  return { case: `${name} (at most)`, source, expected, actual, tolerance: 0, pass: actual <= expected };
}

export function atLeast(name: string, source: string, expected: number, actual: number): Check {
  return { case: `${name} (at least)`, source, expected, actual, tolerance: 0, pass: actual >= expected };
}
