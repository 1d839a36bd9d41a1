import { declareEquation } from '../equations/define.ts';
import { InputError } from '../errors.ts';
import type { ModelDeclaration } from '../models/declaration.ts';
import { findModel, MODELS, orderFault, ordersOf } from '../models/index.ts';
import type { SpecInput } from '../types.ts';

/** How models and means are written: `gjr(2,1)`, `arma(1,1)`. */

const MAX_AR_ORDER = 20;
const MAX_MA_ORDER = 5;

function splitName(text: string): { name: string; orders: number[] } {
  if (/^[a-z-]+$/.test(text)) return { name: text, orders: [] };
  const compact = text.replace(/\s/g, '').toLowerCase();
  const match = /^([a-z\d-]+)\((\d+(?:,\d+)?)\)$/.exec(compact);
  return match ? { name: match[1], orders: match[2].split(',').map(Number) } : { name: compact, orders: [] };
}

export interface NamedModel {
  model: ModelDeclaration;
  /** News lags and variance lags. */
  p: number;
  q: number;
}

/** A definition is read only where the text names it. */
export function readModel({ model: text, definition, equation, constraints, start }: SpecInput): NamedModel {
  if (equation !== undefined) {
    const model = declareEquation(text, { equation, constraints, start });
    const { news, variance } = ordersOf(model);
    return { model, p: news[0], q: variance[0] };
  }
  const { name, orders } = splitName(text);
  if (definition && findModel(definition.name)) {
    throw new InputError(`${definition.name} is a built-in model, so yours needs another name.`);
  }
  const model = definition?.name === name ? definition : findModel(name);
  if (!model) {
    const names = MODELS.map((known) => known.name).join(', ');
    throw new InputError(
      `There is no model ${JSON.stringify(text)}. Write a name, perhaps with (p,q), from: ${names}.`,
    );
  }
  const { news, variance } = ordersOf(model);
  if (orders.length === 1 && variance[1] > 0) {
    throw new InputError(
      `${name} needs both orders, news lags first: ${name}(${orders[0]},1) or ${name}(${orders[0]},0).`,
    );
  }
  const [p = Math.min(1, news[1]), q = Math.min(1, variance[1])] = orders;
  const fault = orderFault({ model, p, q });
  if (fault) throw new InputError(fault);
  return { model, p, q };
}

export interface NamedMean {
  hasMu: boolean;
  ar: number;
  ma: number;
}

export function readMean(text: string): NamedMean {
  const { name, orders } = splitName(text);
  const expected: Record<string, number> = { zero: 0, constant: 0, ar: 1, ma: 1, arma: 2 };
  if (expected[name] !== orders.length) {
    throw new InputError(`There is no mean ${JSON.stringify(text)}. Write zero, constant, ar(p) or arma(p,q).`);
  }
  const [ar = 0, ma = 0] = name === 'ma' ? [0, ...orders] : orders;
  if (ar > MAX_AR_ORDER || ma > MAX_MA_ORDER) {
    throw new InputError(`A mean takes at most ${MAX_AR_ORDER} AR lags and ${MAX_MA_ORDER} MA lags, not ${text}.`);
  }
  return { hasMu: name !== 'zero', ar, ma };
}

export function writeMean({ hasMu, ar, ma }: NamedMean): string {
  if (ma > 0) return `arma(${ar},${ma})`;
  if (ar > 0) return `ar(${ar})`;
  return hasMu ? 'constant' : 'zero';
}
