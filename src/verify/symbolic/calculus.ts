import type { ConstantNode, FunctionNode, OperatorNode, ParenthesisNode, SymbolNode } from 'mathjs';
import { checkFinite, describe, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import { type Expression, FUNCTIONS, Graph, type Operator, partsInOrder, VARIABLES } from './graph.js';
import { derivativeRule, type MathNode, notArithmetic, parseExpression } from './parser.js';

/**
 * Arithmetic in x, y, z, t, pi, e and named parameters, or a number. It may use + - * / ^, sqrt, exp, log, and
 * the circular and hyperbolic functions with their inverses. Up to 2000 characters and 32 nested parentheses.
 */
export type Formula = string | number;

type Symbols = ReadonlyMap<string, Expression>;

const MAX_DEPTH = 256;
const TIME = 3;

/** Reads formulas into one graph and differentiates them. */
export class Calculus extends Graph {
  private readonly symbols: Map<string, Expression> = new Map();
  private readonly dimensions: number;

  constructor(dimensions: number, parameters: Readonly<Record<string, number>> = {}) {
    super();
    this.dimensions = dimensions;
    if (typeof parameters !== 'object' || parameters === null || Array.isArray(parameters)) {
      throw invalid('parameters', 'an object of numbers', parameters);
    }
    for (const [k, name] of VARIABLES.entries()) {
      if (k < dimensions || k === TIME) this.symbols.set(name, this.variable(k));
    }
    this.symbols.set('pi', this.constant(Math.PI)).set('e', this.constant(Math.E));
    for (const [name, value] of Object.entries(parameters)) {
      if (this.symbols.has(name) || Object.hasOwn(FUNCTIONS, name)) {
        throw invalid('the name of a parameter', 'other than that of a variable, constant or function', name);
      }
      this.symbols.set(name, this.constant(checkFinite(`parameters.${name}`, value)));
    }
  }

  read(name: string, formula: Formula): Expression {
    if (typeof formula === 'number') return this.constant(checkFinite(name, formula));
    return this.convert(name, parseExpression(name, formula), this.symbols, 0);
  }

  private convert(name: string, node: MathNode, symbols: Symbols, depth: number): Expression {
    checkLimit(`the depth of the operations in ${name}`, depth, MAX_DEPTH);
    const result = this.convertNode(name, node, symbols, (child) =>
      this.convert(name, child, symbols, depth + 1),
    );
    if (result.value !== undefined) checkFinite(`every constant part of ${name}`, result.value);
    return result;
  }

  private convertNode(
    name: string,
    node: MathNode,
    symbols: Symbols,
    inner: (child: MathNode) => Expression,
  ): Expression {
    const unknown = (kind: string, found: string, known: Iterable<string>): PadeflowError =>
      new PadeflowError(
        'INVALID_ARGUMENT',
        `${name} has the unknown ${kind} ${describe(found)}; it may use ${[...known].join(', ')}`,
      );
    if (node.type === 'ParenthesisNode') return inner((node as ParenthesisNode).content);
    const { value } = node as ConstantNode;
    if (node.type === 'ConstantNode' && typeof value === 'number') return this.constant(value);
    if (node.type === 'SymbolNode') {
      const symbol = symbols.get((node as SymbolNode).name);
      if (!symbol) throw unknown('symbol', (node as SymbolNode).name, symbols.keys());
      return symbol;
    }
    if (node.type === 'FunctionNode' && (node as FunctionNode).fn.type === 'SymbolNode') {
      const { fn, args } = node as FunctionNode;
      if (!Object.hasOwn(FUNCTIONS, fn.name)) throw unknown('function', fn.name, Object.keys(FUNCTIONS));
      if (args.length !== 1)
        throw invalid(`the number of arguments of ${fn.name} in ${name}`, '1', args.length);
      return this.call(fn.name, inner(args[0]));
    }
    if (node.type !== 'OperatorNode')
      throw notArithmetic(name, node.type === 'ConstantNode' ? String(value) : '.');
    const { op, args } = node as OperatorNode;
    if (!['+', '-', '*', '/', '^'].includes(op)) throw notArithmetic(name, op);
    const [first, ...others] = args.map(inner);
    if (others.length === 0) return this.scale(op === '-' ? -1 : 1, first);
    return others.reduce((a, b) => this.combine(a, op as Operator, b), first);
  }

  /** The partial derivative by variable `index`, by the chain rule over the shared parts. */
  differentiate(root: Expression, index: number): Expression {
    const slopes = new Map<Expression, Expression>();
    const slopeOf = (part: Expression): Expression => slopes.get(part) ?? this.constant(0);
    for (const part of partsInOrder([root])) {
      if (part.uses & (1 << index)) slopes.set(part, this.chainRule(part, part.args.map(slopeOf)));
    }
    return slopeOf(root);
  }

  private chainRule(part: Expression, [da, db]: readonly Expression[]): Expression {
    const { kind, args } = part;
    const [a, b] = args;
    const times = (left: Expression, right: Expression): Expression => this.combine(left, '*', right);
    if (args.length === 0) return this.constant(1);
    if (args.length === 1) return times(this.convert(kind, derivativeRule(kind), new Map([['x', a]]), 0), da);
    if (kind === '*') return this.sum([times(da, b), times(a, db)]);
    if (kind === '/') return this.combine(this.combine(da, '-', times(part, db)), '/', b);
    if (kind === '^')
      return times(times(b, this.combine(a, '^', this.combine(b, '-', this.constant(1)))), da);
    return this.combine(da, kind as Operator, db);
  }

  gradient(f: Expression): Expression[] {
    return Array.from({ length: this.dimensions }, (_, d) => this.differentiate(f, d));
  }

  laplacian(f: Expression): Expression {
    return this.sum(this.gradient(f).map((slope, d) => this.differentiate(slope, d)));
  }

  /** ∂f/∂t + velocity · ∇f - diffusivity ∇²f. */
  transport(f: Expression, velocity: readonly Expression[], diffusivity: number): Expression {
    const advection = velocity.map((u, d) => this.combine(u, '*', this.differentiate(f, d)));
    return this.sum([this.differentiate(f, TIME), ...advection, this.scale(-diffusivity, this.laplacian(f))]);
  }
}
