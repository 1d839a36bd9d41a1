import { type ReactNode, useEffect, useRef, useState } from 'react';

/** A section is the current one once its top has passed this far down the window. */
const READING_LINE = 0.35;

function sectionsBeside(nav: HTMLElement | null): HTMLElement[] {
  return [...(nav?.parentElement?.querySelectorAll<HTMLElement>(':scope > .section') ?? [])];
}

/** Stays in view above a long run of sections, which are its siblings, and jumps to each. */
export function Contents({ titles }: { titles: string[] }): ReactNode {
  const nav = useRef<HTMLElement>(null);
  const [current, setCurrent] = useState(0);

  useEffect(() => {
    const follow = (): void => {
      const tops = sectionsBeside(nav.current).map((section) => section.getBoundingClientRect().top);
      setCurrent(
        Math.max(
          0,
          tops.findLastIndex((top) => top < READING_LINE * window.innerHeight),
        ),
      );
    };
    window.addEventListener('scroll', follow, { passive: true });
    return () => window.removeEventListener('scroll', follow);
  }, []);

  function jump(index: number): void {
    const section = sectionsBeside(nav.current)[index];
    section.scrollIntoView();
    section.focus({ preventScroll: true });
  }

  return (
    <nav ref={nav} className="contents" aria-label="On this page">
      {titles.map((title, index) => (
        <button key={title} type="button" aria-current={index === current || undefined} onClick={() => jump(index)}>
          {title}
        </button>
      ))}
    </nav>
  );
}
