import type { NamedModel } from '../spec/names.ts';
import type { SettingName } from '../spec/settings.ts';
import { agarch } from './agarch.ts';
import { aparch } from './aparch.ts';
import { arch } from './arch.ts';
import { avgarch } from './avgarch.ts';
import { cgarch, cgjr } from './components.ts';
import { constant } from './constant.ts';
import type { ModelDeclaration } from './declaration.ts';
import { egarch } from './egarch.ts';
import { estgarch } from './estgarch.ts';
import { ewma } from './ewma.ts';
import { feedback, feedbackFree } from './feedback.ts';
import { figarch } from './figarch.ts';
import { garch } from './garch.ts';
import { garchX } from './garch-x.ts';
import { gjr } from './gjr.ts';
import { igarch } from './igarch.ts';
import { loggarch } from './loggarch.ts';
import { lstgarch } from './lstgarch.ts';
import { msgarch } from './msgarch.ts';
import { ngarch } from './ngarch.ts';
import { nlgarch } from './nlgarch.ts';
import { pnp } from './pnp.ts';
import { stgarch } from './stgarch.ts';
import { tegarch } from './tegarch.ts';
import { tgarch } from './tgarch.ts';
import { thresholdX } from './threshold-x.ts';
import { vgarch } from './vgarch.ts';
import { vsarch } from './vsarch.ts';

export const MODELS: ModelDeclaration[] = [
  constant,
  arch,
  garch,
  igarch,
  ewma,
  gjr,
  egarch,
  tgarch,
  avgarch,
  aparch,
  agarch,
  ngarch,
  vgarch,
  nlgarch,
  loggarch,
  vsarch,
  lstgarch,
  estgarch,
  pnp,
  garchX,
  thresholdX,
  stgarch,
  feedback,
  feedbackFree,
  tegarch,
  cgarch,
  cgjr,
  figarch,
  msgarch,
];

/** Every built-in model, in the family under which a list shows it. */
const GROUPS: Record<string, ModelDeclaration[]> = {
  Symmetric: [constant, arch, garch, igarch, ewma, avgarch, nlgarch],
  'With a leverage effect': [gjr, tgarch, aparch, agarch, ngarch, vgarch, vsarch],
  'In the logarithm of the variance': [egarch, tegarch, loggarch],
  'With a flexible news impact curve': [lstgarch, estgarch, pnp],
  'Components, long memory and regimes': [cgarch, cgjr, figarch, msgarch],
  'Driven by trading activity': [garchX, thresholdX, stgarch],
  'With volatility feedback': [feedback, feedbackFree],
};

/** The most lags of either kind, and the most news lags where there is no variance lag. */
export const MAX_ORDER = 3;
const MAX_PURE_NEWS_ORDER = 20;

export function findModel(name: string): ModelDeclaration | undefined {
  return MODELS.find((model) => model.name === name || model.aliases?.includes(name));
}

export function ordersOf(model: ModelDeclaration): NonNullable<ModelDeclaration['orders']> {
  if (model.orders) return model.orders;
  const hasOrders = Object.values(model.states).some((update) => /\bsum\(/.test(update));
  return hasOrders ? { news: [1, MAX_PURE_NEWS_ORDER], variance: [0, MAX_ORDER] } : { news: [1, 1], variance: [1, 1] };
}

/** Why the model cannot have these orders, if it cannot. */
export function orderFault({ model, p, q }: NamedModel): string | undefined {
  const { news, variance } = ordersOf(model);
  const mostNews = q > 0 ? Math.min(news[1], MAX_ORDER) : news[1];
  if (p >= news[0] && p <= mostNews && q >= variance[0] && q <= variance[1]) return undefined;
  const span = (least: number, most: number): string => (least === most ? `${least}` : `${least} to ${most}`);
  return `${model.name} takes ${span(news[0], mostNews)} news lags and ${span(...variance)} variance lags, not (${p},${q}).`;
}

export function writeModel({ model, p, q }: NamedModel): string {
  const { news, variance } = ordersOf(model);
  if (news[0] === news[1]) return model.name;
  return variance[1] === 0 ? `${model.name}(${p})` : `${model.name}(${p},${q})`;
}

export interface ModelInfo {
  name: string;
  title: string;
  /** Its family's heading, and that family's place in a list. */
  group: { title: string; place: number };
  source: string;
  aliases: string[];
  needsRegressor: boolean;
  /** Those that it reads, besides the ones that every model does. */
  settings: SettingName[];
  /** With a variance lag, at most 3. */
  maxNewsLags: number;
  minVarianceLags: number;
  maxVarianceLags: number;
}

export function catalogue(): ModelInfo[] {
  return MODELS.map((model) => {
    const { name, title, source, aliases = [], settings = [] } = model;
    const { news, variance } = ordersOf(model);
    const needsRegressor = model.needsRegressor !== undefined;
    const place = Object.values(GROUPS).findIndex((members) => members.includes(model));
    return {
      name,
      title,
      group: { title: Object.keys(GROUPS)[place], place },
      source,
      aliases,
      needsRegressor,
      settings,
      maxNewsLags: news[1],
      minVarianceLags: variance[0],
      maxVarianceLags: variance[1],
    };
  });
}
