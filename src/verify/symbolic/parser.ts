// The only file of the test kit that uses mathjs: its parser and its table of derivatives, from the small build for
// plain numbers. Nothing is evaluated by mathjs, and a bundler drops it unless a manufactured solution is imported.
import type { MathJsInstance, MathNode } from 'mathjs';
import { create, derivativeDependencies, parseDependencies } from 'mathjs/number';
import { describe, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';

export type { MathNode };

const MAX_LENGTH = 2000;
const MAX_PARENTHESES = 32;

let instance: MathJsInstance | undefined;
const rules: Map<string, MathNode> = new Map();

function mathjs(): MathJsInstance {
  instance ??= create({ parseDependencies, derivativeDependencies });
  return instance;
}

export function notArithmetic(name: string, found: string): PadeflowError {
  const allowed = 'numbers, symbols, + - * / ^, parentheses and functions';
  return new PadeflowError(
    'INVALID_ARGUMENT',
    `${name} must be arithmetic only (${allowed}); got ${describe(found)}`,
  );
}

/** Parses an expression, after refusing text that would take the parser long or deep. */
export function parseExpression(name: string, text: unknown): MathNode {
  if (typeof text === 'string') checkLimit(`the length of ${name}`, text.length, MAX_LENGTH);
  if (typeof text !== 'string' || text.trim() === '')
    throw invalid(name, 'an expression or a finite number', text);
  const foreign = /[^\p{L}\w\s.,+\-*/^()]/u.exec(text);
  if (foreign) throw notArithmetic(name, foreign[0]);
  let open = 0;
  for (const character of text) {
    open += Number(character === '(') - Number(character === ')');
    checkLimit(`the nesting of parentheses in ${name}`, open, MAX_PARENTHESES);
  }
  try {
    return mathjs().parse(text.replace(/\s/g, ' '));
  } catch (cause) {
    const message = `${name} cannot be read: ${(cause as Error).message} in ${describe(text)}`;
    throw new PadeflowError('INVALID_ARGUMENT', message, {}, { cause });
  }
}

/** The derivative of a function of one argument, as an expression in x. */
export function derivativeRule(functionName: string): MathNode {
  const rule = rules.get(functionName) ?? mathjs().derivative(`${functionName}(x)`, 'x', { simplify: false });
  rules.set(functionName, rule);
  return rule;
}
