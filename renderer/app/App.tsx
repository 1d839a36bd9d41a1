import './frame.css';
import { Compass } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Toasts } from '../kit/controls/toasts.tsx';
import { engineState } from '../kit/data/engine.ts';
import { useStore } from '../kit/data/store.ts';
import { EmptyState, href, LinkButton, Notice, navigate, useEngine, usePlace } from '../kit/index.ts';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { VIEWS } from './routes.ts';
import { SeriesFrame } from './SeriesFrame.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';

function CurrentView(): ReactNode {
  const [first = 'portfolio'] = usePlace().path;
  const View = first === 'series' ? SeriesFrame : VIEWS.find((route) => route.path === first)?.view;
  if (View) return <View />;
  return (
    <EmptyState
      icon={Compass}
      title="There is no such view"
      actions={<LinkButton href={href('portfolio')}>Go to the portfolio</LinkButton>}
    />
  );
}

export function App(): ReactNode {
  const address = usePlace().path.join('/');
  const portfolio = useEngine('portfolio.info', null).data;
  const workerFault = useEngine('engine.checkWorkers', null).data?.fault;
  const engineIsDown = useStore(engineState) === 'down';
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    if (!address) return;
    window.scrollTo(0, 0);
    // The link that led here may have gone with its view, and the keyboard would start again from the top.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [address]);

  useEffect(() => {
    // The Import view takes the drop, so files may be dragged onto any view.
    const onDrag = ({ dataTransfer }: DragEvent): void => {
      if (dataTransfer?.types.includes('Files')) navigate(href('import'));
    };
    window.addEventListener('dragenter', onDrag);
    return () => window.removeEventListener('dragenter', onDrag);
  }, []);

  return (
    <div className="frame">
      <TopBar portfolio={portfolio} />
      <main ref={main} tabIndex={-1}>
        <ErrorBoundary address={address}>
          <CurrentView />
        </ErrorBoundary>
      </main>
      <div className="frame-foot">
        {engineIsDown && (
          <Notice tone="bad">
            <strong>The engine has stopped.</strong> Finished fits are saved, and the window reconnects by itself. If
            this message stays, start Volbench again.
          </Notice>
        )}
        {workerFault && <Notice tone="warn">{workerFault}</Notice>}
        {portfolio?.warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
        <StatusBar portfolio={portfolio} />
      </div>
      <Toasts />
    </div>
  );
}
