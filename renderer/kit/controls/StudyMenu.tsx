import { ChevronDown, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Study } from '../../../engine/study/types.ts';
import { useEngine } from '../data/queries.ts';
import { href, navigate } from '../data/router.ts';
import { Button } from './buttons.tsx';
import { Menu, MenuGroup, MenuItem } from './Menu.tsx';

/** A button that lists the built-in and the saved studies. */
export function StudyMenu({
  label,
  primary,
  disabled,
  onChoose,
}: {
  label: string;
  primary?: boolean;
  disabled?: boolean;
  onChoose(study: Study): void;
}): ReactNode {
  const { data, isPending } = useEngine('study.list', null);
  const { builtIn = [], saved = [] } = data ?? {};
  const items = (studies: Study[]): ReactNode =>
    studies.map((study) => (
      <MenuItem key={study.name} detail={study.description} onSelect={() => onChoose(study)}>
        {study.name}
      </MenuItem>
    ));
  const trigger = (
    <Button variant={primary ? 'primary' : 'plain'} icon={Play} disabled={disabled || isPending}>
      {label}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuGroup title="Built in">{items(builtIn)}</MenuGroup>
      {saved.length > 0 && <MenuGroup title="Yours">{items(saved)}</MenuGroup>}
      <MenuGroup>
        <MenuItem onSelect={() => navigate(href('studies/new'))}>Build your own…</MenuItem>
      </MenuGroup>
    </Menu>
  );
}
