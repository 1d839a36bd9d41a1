import { Fragment, type ReactNode } from 'react';
import type { Block, Equations, Link, Prose, Section } from '../../../present/report.ts';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/feedback.tsx';
import { Card, Scroller } from '../controls/layout.tsx';
import { navigate, seriesHref } from '../data/router.ts';
import { Contents } from './Contents.tsx';
import { FigureBlock } from './FigureBlock.tsx';
import { Maths } from './Maths.tsx';
import { TableBlock } from './TableBlock.tsx';

interface Linking {
  /** By default a link opens its fit in the series' latest study. */
  onLink?(link: Link): void;
}

export function openLink({ seriesId, fitKey }: Link, study?: string): void {
  navigate(seriesHref(seriesId, fitKey ? 'model' : 'ranking', { study, fit: fitKey }));
}

function EquationsBlock({ lines }: Equations): ReactNode {
  return (
    <Card>
      <Scroller label="Equations">
        <dl className="equations">
          {lines.map(({ label, latex }) => (
            <Fragment key={label + latex}>
              <dt>{label}</dt>
              <dd>
                <Maths latex={`\\displaystyle ${latex}`} />
              </dd>
            </Fragment>
          ))}
        </dl>
      </Scroller>
    </Card>
  );
}

function NoticeBlock({ tone, text }: Prose): ReactNode {
  return (
    <Notice tone={tone}>
      <ul>
        {text.split('\n').map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </Notice>
  );
}

/** A run of warnings shares one box, a line each, so that it does not push the numbers off the screen. */
function withWarningsJoined(blocks: Block[]): Block[] {
  const isWarning = (block?: Block): block is Prose => block?.kind === 'prose' && block.tone === 'warn';
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (isWarning(block) && isWarning(last))
      joined[joined.length - 1] = { ...last, text: `${last.text}\n${block.text}` };
    else joined.push(block);
  }
  return joined;
}

function BlockView({ block, onLink = openLink }: { block: Block } & Linking): ReactNode {
  switch (block.kind) {
    case 'table':
      return <TableBlock table={block} />;
    case 'figure':
      return <FigureBlock figure={block} onLink={onLink} />;
    case 'equations':
      return <EquationsBlock {...block} />;
    case 'prose':
      if (block.tone && block.tone !== 'muted') return <NoticeBlock {...block} />;
      return <p className={classes('prose', block.tone)}>{block.text.replaceAll(/\bp ([=<]) /g, 'p\u00a0$1\u00a0')}</p>;
  }
}

const NARROW_COLUMNS = 6;

/** How much of a line the block needs. Neighbours that fit share one. */
function breadthOf(block: Block): 'full' | 'half' | 'fitted' {
  if (block.kind === 'figure') return block.width ?? 'full';
  return block.kind === 'table' && block.columns.length <= NARROW_COLUMNS ? 'fitted' : 'full';
}

export function Blocks({ blocks, onLink }: { blocks: Block[] } & Linking): ReactNode {
  return (
    <div className="blocks">
      {withWarningsJoined(blocks).map((block) => (
        <div key={`${block.kind} ${block.id}`} className={breadthOf(block)}>
          <BlockView block={block} onLink={onLink} />
        </div>
      ))}
    </div>
  );
}

function SectionFrame({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="section" tabIndex={-1}>
      {title && <h2 className="section-title">{title}</h2>}
      {children}
    </section>
  );
}

interface SectionsProps extends Linking {
  sections: Section[];
  /** Leaves out the headings, where the view has its own. */
  untitled?: boolean;
  /** Adds a bar that jumps to each section. */
  contents?: boolean;
}

export function Sections({ sections, untitled, contents, onLink }: SectionsProps): ReactNode {
  return (
    <>
      {contents && <Contents titles={sections.map(({ title }) => title)} />}
      {sections.map(({ id, title, blocks }) => (
        <SectionFrame key={id} title={untitled ? '' : title}>
          <Blocks blocks={blocks} onLink={onLink} />
        </SectionFrame>
      ))}
    </>
  );
}
