/**
 * What an expected value rests on. The first three are evidence. A pin is not: it comes from our own output, or from
 * a program that is neither public nor committed, and only guards against regressions.
 */
export const BASES = ['exact', 'published', 'peer', 'pinned'] as const;
export type Basis = (typeof BASES)[number];

export interface Source {
  basis: Basis;
  source: string;
}

/** An exact solution, an identity, or the formal order of a scheme. */
export const exact = (source: string): Source => ({ basis: 'exact', source });

/** A figure or a statement in a publication. */
export const published = (source: string): Source => ({ basis: 'published', source });

/** The output of a public program. */
export const peer = (program: string, version: string): Source => ({
  basis: 'peer',
  source: `${program} ${version}`,
});

/** A regression pin. `source` says where the value came from. */
export const pinned = (source: string): Source => ({ basis: 'pinned', source });

/** One comparison, as `npm run validate` prints it. */
export interface Check extends Source {
  case: string;
  expected: number;
  actual: number;
  /** The largest allowed |actual - expected|; 0 for a one-sided bound, which `case` then states. */
  tolerance: number;
  pass: boolean;
  /** Whether this is a known difference from a publication, with our value where it was recorded. */
  known: boolean;
  /** Of a known difference: its cause or 'unexplained', and our recorded value. */
  reason?: string;
  recorded?: number;
}

/** A file in papers/<author-year>/ exports `studies`, a list of these. */
export interface Study {
  /** Runs only with --long. */
  long?: boolean;
  /** Runs only with --long --dns: tens of minutes. */
  dns?: boolean;
  run(context: { reference?: string }): Check[] | Promise<Check[]>;
}

function check(name: string, from: Source, expected: number, actual: number, tolerance: number, pass): Check {
  // Tests are not type-checked, so a bare citation would slip through.
  if (!BASES.includes(from?.basis))
    throw new Error(`'${name}' needs a source made by exact, published, peer or pinned`);
  const { basis, source } = from;
  return { case: name, basis, source, expected, actual, tolerance, pass, known: false };
}

export function within(name: string, from: Source, expected: number, actual: number, tolerance: number) {
  return check(name, from, expected, actual, tolerance, Math.abs(actual - expected) <= tolerance);
}

export function withinRelative(name: string, from: Source, expected: number, actual: number, part: number) {
  return within(name, from, expected, actual, part * Math.abs(expected));
}

export function atMost(name: string, from: Source, expected: number, actual: number) {
  return check(`${name} (at most)`, from, expected, actual, 0, actual <= expected);
}

export function atLeast(name: string, from: Source, expected: number, actual: number) {
  return check(`${name} (at least)`, from, expected, actual, 0, actual >= expected);
}

export interface Difference {
  /** Our value. */
  ours: number;
  /** The cause, if it has been shown; otherwise 'unexplained'. */
  reason: string;
  /** How far our value may move. Default: a tenth of the difference, or 1% of our value if that is less. */
  drift?: number;
}

/**
 * Marks a published figure that we miss. The row never passes, and fails the run only if our value moves. Meeting
 * the figure counts as a move, since the mark is then untrue.
 */
export function knownDifference(missed: Check, { ours, reason, drift }: Difference): Check {
  if (missed.basis !== 'published' || !reason || !Number.isFinite(ours))
    throw new Error(
      `'${missed.case}' needs a published figure, our value and a reason to be a known difference`,
    );
  const allowed = drift ?? Math.min(0.1 * Math.abs(ours - missed.expected), 0.01 * Math.abs(ours));
  const known = !missed.pass && Math.abs(missed.actual - ours) <= allowed;
  return { ...missed, pass: false, known, reason, recorded: ours };
}

/** For a table that we meet in part: a known difference where `ours` is recorded, and else the check itself. */
export function metOrKnown(check: Check, ours?: number, reason = 'unexplained'): Check {
  return ours === undefined ? check : knownDifference(check, { ours, reason });
}
