import type { ReactNode } from 'react';

/** The control inside carries its own name. */
export function Labelled({ label, aside, children }: { label: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <div className="labelled">
      <div className="labelled-head">
        <span className="ellipsis">{label}</span>
        {aside}
      </div>
      {children}
    </div>
  );
}
