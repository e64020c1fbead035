import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './strip.css';

interface StripProps {
  icon: LucideIcon;
  title: string;
  text: string;
  /** Its buttons. */
  children: ReactNode;
}

/** A line of guidance right across the top of the pictures. */
export function Strip({ icon: Icon, title, text, children }: StripProps) {
  return (
    <section className="guide-strip" aria-label={title}>
      <Icon size={18} />
      <p>
        <strong>{title}</strong> <span className="dim">{text}</span>
      </p>
      {children}
    </section>
  );
}
