import { type ReactNode, useCallback, useEffect, useState } from 'react';

export function useWindowTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} – Volbench`;
  }, [title]);
}

/** A top-level view: its heading, with the actions beside it, above a column of content. */
export function Page({
  title,
  subtitle,
  actions,
  children,
}: {
  title: string;
  subtitle?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  useWindowTitle(title);
  return (
    <div className="page">
      <header className="page-header">
        <h1>{title}</h1>
        <p className="muted grow truncate">{subtitle}</p>
        {actions}
      </header>
      {children}
    </div>
  );
}

export function Card({
  title,
  actions,
  children,
}: {
  title?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card" aria-label={title}>
      {title && (
        <header className="card-header">
          <h2>{title}</h2>
          {actions && <div className="row tight">{actions}</div>}
        </header>
      )}
      {children}
    </section>
  );
}

export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { title: string; href: string; current: boolean }[];
}): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <a key={tab.title} href={tab.href} aria-current={tab.current ? 'page' : undefined}>
          {tab.title}
        </a>
      ))}
    </nav>
  );
}

/** A strip of headline figures. */
export function Facts({ facts }: { facts: { label: string; value: ReactNode; note?: string }[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {value} {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Scrolls sideways when its content is too wide, and only then takes a stop in the tab order. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [overflows, setOverflows] = useState(true);
  const watch = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(() => setOverflows(element.scrollWidth > element.clientWidth));
    for (const watched of [element, ...element.children]) observer.observe(watched);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={watch} className="scroller" {...(overflows && { tabIndex: 0, role: 'group', 'aria-label': label })}>
      {children}
    </div>
  );
}

const MOST_RUN_TOGETHER = 3;

export function Notes({ notes = [] }: { notes?: string[] }): ReactNode {
  const paragraphs = notes.length > MOST_RUN_TOGETHER ? new Set(notes) : [notes.join(' ')];
  return (
    notes.length > 0 && (
      <div className="notes">
        {[...paragraphs].map((text) => (
          <p key={text}>{text}</p>
        ))}
      </div>
    )
  );
}
