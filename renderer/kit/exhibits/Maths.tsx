import 'katex/dist/katex.min.css';
import katex from 'katex';
import { type ReactNode, useLayoutEffect, useRef } from 'react';

export function Maths({ latex }: { latex: string }): ReactNode {
  const host = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    // `render` builds nodes. Markup from `renderToString` has inline styles, which the security policy refuses.
    if (host.current) katex.render(latex, host.current, { throwOnError: false, strict: 'ignore' });
  }, [latex]);
  return <span ref={host} />;
}
