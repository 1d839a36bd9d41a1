import { Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PortfolioInfo } from '../../engine/portfolio/api.ts';
import { chooseTheme, type ThemeChoice, themeChoice, useTheme } from '../kit/controls/theme.ts';
import { useStore } from '../kit/data/store.ts';
import { href, IconButton, Menu, MenuItem, Tabs, usePlace } from '../kit/index.ts';
import { PortfolioMenu } from './PortfolioMenu.tsx';
import { VIEWS } from './routes.ts';

const THEMES: [ThemeChoice, string][] = [
  ['system', 'As the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
];

function ThemeMenu(): ReactNode {
  const chosen = useStore(themeChoice);
  return (
    <Menu trigger={<IconButton icon={useTheme() === 'dark' ? Moon : Sun} label="Appearance" />}>
      {THEMES.map(([choice, title]) => (
        <MenuItem key={choice} chosen={choice === chosen} onSelect={() => chooseTheme(choice)}>
          {title}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function TopBar({ portfolio }: { portfolio?: PortfolioInfo }): ReactNode {
  const [first = 'portfolio'] = usePlace().path;
  const current = first === 'series' ? 'portfolio' : first;
  const tabs = VIEWS.map(({ path, title }) => ({ title, href: href(path), current: path === current }));
  return (
    <header className="top-bar">
      <span className="brand">Volbench</span>
      <Tabs label="Views" tabs={tabs} />
      <div className="row tight">
        <PortfolioMenu portfolio={portfolio} />
        <ThemeMenu />
      </div>
    </header>
  );
}
