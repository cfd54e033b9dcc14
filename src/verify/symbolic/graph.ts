export const VARIABLES = ['x', 'y', 'z', 't'] as const;
export type SpaceTimeVariable = (typeof VARIABLES)[number];

/** The functions that an expression may call. All are smooth where they are defined. */
export const FUNCTIONS: Readonly<Record<string, (value: number) => number>> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  sec: (value) => 1 / Math.cos(value),
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sech: (value) => 1 / Math.cosh(value),
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
};

export type Operator = '+' | '-' | '*' | '/' | '^';

export interface Expression {
  /** Rises with the time of making, so arguments come first. */
  readonly id: number;
  /** `'constant'`, a variable, an operator or the name of a function. */
  readonly kind: string;
  readonly args: readonly Expression[];
  /** Of a constant; otherwise undefined. */
  readonly value: number | undefined;
  /** Bit k is set if it depends on variable k. */
  readonly uses: number;
}

const fold = (operator: Operator, a: number, b: number): number =>
  ({ '+': a + b, '-': a - b, '*': a * b, '/': a / b, '^': a ** b })[operator];

/** Makes expressions. Equal ones are one object, so a derivative is only a constant factor larger than its function. */
export class Graph {
  private readonly known: Map<string, Expression> = new Map();

  private intern(kind: string, args: readonly Expression[], uses: number, value?: number): Expression {
    const key = `${kind} ${value} ${args.map(({ id }) => id)}`;
    const expression = this.known.get(key) ?? { id: this.known.size, kind, args, value, uses };
    this.known.set(key, expression);
    return expression;
  }

  constant(value: number): Expression {
    return this.intern('constant', [], 0, value);
  }

  variable(index: number): Expression {
    return this.intern(VARIABLES[index], [], 1 << index);
  }

  call(name: string, argument: Expression): Expression {
    if (argument.value !== undefined) return this.constant(FUNCTIONS[name](argument.value));
    return this.intern(name, [argument], argument.uses);
  }

  combine(a: Expression, operator: Operator, b: Expression): Expression {
    if (a.value !== undefined && b.value !== undefined)
      return this.constant(fold(operator, a.value, b.value));
    const additive = operator === '+' || operator === '-';
    const neutral = additive ? 0 : 1;
    const commutes = operator === '+' || operator === '*';
    if (b.value === neutral) return a;
    if (commutes && a.value === neutral) return b;
    if (operator === '*' && b.value === 0) return b;
    if ((operator === '*' || operator === '/') && a.value === 0) return a;
    if (operator === '^') {
      if (b.value === undefined) return this.call('exp', this.combine(b, '*', this.call('log', a)));
      if (b.value === 0) return this.constant(1);
      // Small powers as products, which are several times faster.
      if (Number.isInteger(b.value) && b.value > 0 && b.value <= 8) {
        return this.combine(a, '*', this.combine(a, '^', this.constant(b.value - 1)));
      }
    }
    return this.intern(operator, commutes && a.id > b.id ? [b, a] : [a, b], a.uses | b.uses);
  }

  sum(terms: readonly Expression[]): Expression {
    return terms.reduce((total, term) => this.combine(total, '+', term), this.constant(0));
  }

  scale(factor: number, expression: Expression): Expression {
    return this.combine(this.constant(factor), '*', expression);
  }
}

/** Everything that the roots are made of, arguments first. */
export function partsInOrder(roots: readonly Expression[]): Expression[] {
  const found = new Set(roots);
  for (const { args } of found) for (const argument of args) found.add(argument);
  return [...found].sort((a, b) => a.id - b.id);
}
