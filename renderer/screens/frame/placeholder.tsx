import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './frame.css';

interface PlaceholderProps {
  icon: LucideIcon;
  title: string;
  text: ReactNode;
  /** The buttons that say what to do next. */
  children?: ReactNode;
}

/** Stands in the middle of a pane that has nothing else to show. */
export function Placeholder({ icon: Icon, title, text, children }: PlaceholderProps) {
  return (
    <div className="placeholder">
      <span className="placeholder-icon">
        <Icon size={28} />
      </span>
      <h2>{title}</h2>
      <p className="dim">{text}</p>
      {children && <div className="placeholder-actions">{children}</div>}
    </div>
  );
}
