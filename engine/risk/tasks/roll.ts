import {
  type PortfolioForecasts,
  type PortfolioRolling,
  type RolledAsset,
  rollPortfolio,
} from '../../../core/correlation/rolling.ts';
import { paced } from '../../runtime/paced.ts';
import type { Emit } from '../../tasks.ts';

/** Emits the rows done. */
export function run(
  { assets, settings }: { assets: RolledAsset[]; settings: PortfolioRolling },
  emit: Emit<number>,
): Promise<PortfolioForecasts> {
  return paced(rollPortfolio(assets, settings), emit);
}
