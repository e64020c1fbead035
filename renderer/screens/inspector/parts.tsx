import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Disclosure, DisclosurePanel, Heading } from 'react-aria-components';
import { create } from 'zustand';

/** The control inside carries its own name. */
export function Labelled({ label, aside, children }: { label: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <div className="labelled">
      <div className="labelled-head">
        <span>{label}</span>
        {aside}
      </div>
      {children}
    </div>
  );
}

/** A panel stays as it was left, from one selection to the next. */
const useUnfolded = create<Record<string, boolean | undefined>>(() => ({}));

export function Panel({ title, folded = false, children }: { title: string; folded?: boolean; children: ReactNode }) {
  const open = useUnfolded((panels) => panels[title]) ?? !folded;
  return (
    <Disclosure className="panel" isExpanded={open} onExpandedChange={(to) => useUnfolded.setState({ [title]: to })}>
      <Heading level={3}>
        <Button slot="trigger" className="panel-head">
          <ChevronRight size={15} />
          {title}
        </Button>
      </Heading>
      <DisclosurePanel>{open && <div className="panel-body">{children}</div>}</DisclosurePanel>
    </Disclosure>
  );
}
