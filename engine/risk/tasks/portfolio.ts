import type { Asset } from '../../../core/correlation/assets.ts';
import { type PortfolioRisk, type PortfolioSettings, portfolioRisk } from '../../../core/correlation/portfolio.ts';
import type { Emit } from '../../tasks.ts';

/** Emits the percentage done. */
export function run(
  { assets, settings }: { assets: Asset[]; settings: PortfolioSettings },
  emit: Emit<number>,
): PortfolioRisk {
  let reported = -1;
  return portfolioRisk(assets, settings, (share) => {
    const done = Math.floor(100 * share);
    if (done > reported) void emit(done);
    reported = done;
  });
}
