import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { noteError } from '#shared/refusal';
import { Button } from '../../ui/button.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Placeholder } from './placeholder.tsx';

export function Trouble({ detail, onRetry }: { detail: string; onRetry: () => unknown }) {
  return (
    <div className="trouble" role="alert">
      <Placeholder icon={CircleAlert} title="Homereel could not show this" text={detail}>
        <Button onPress={onRetry}>Try again</Button>
        <CopyLog beside={detail} />
      </Placeholder>
    </div>
  );
}

export class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  override componentDidCatch(error: unknown) {
    noteError(error);
  }

  override render() {
    if (!this.state.failed) return this.props.children;
    return (
      <Trouble
        detail="Something went wrong in the window. Your photos and videos are safe."
        onRetry={() => this.setState({ failed: false })}
      />
    );
  }
}
