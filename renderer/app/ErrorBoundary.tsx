import { Component, type ReactNode } from 'react';
import { ErrorState } from '../kit/index.ts';

interface Props {
  /** A fault is forgotten when this changes. */
  address: string;
  children: ReactNode;
}

/** Keeps a fault in one view from taking the whole window with it. */
export class ErrorBoundary extends Component<Props, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidUpdate(previous: Props): void {
    if (previous.address !== this.props.address && this.state.error) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return <ErrorState error={this.state.error} onRetry={() => this.setState({ error: undefined })} />;
  }
}
