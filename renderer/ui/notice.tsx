import { Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { CopyLog } from './copy-log.tsx';
import './notice.css';

interface NoticeProps {
  /** Something is wrong, or may go wrong. */
  warning?: boolean;
  icon?: LucideIcon;
  children: ReactNode;
}

export function Notice({ warning = false, icon, children }: NoticeProps) {
  const Icon = icon ?? (warning ? TriangleAlert : Info);
  return (
    <div className={warning ? 'notice notice-warning' : 'notice'} role={warning ? 'alert' : undefined}>
      <Icon size={15} />
      <div className="notice-words">
        {children}
        <CopyLog beside={children} />
      </div>
    </div>
  );
}
