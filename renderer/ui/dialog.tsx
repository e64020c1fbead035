import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './button.tsx';
import './dialog.css';

interface DialogProps {
  title: string;
  /** Without it, it stays until its work is done. */
  onClose?: () => void;
  /** The buttons along its foot, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  /** As large as the window allows, and of a steady size while its contents change. */
  large?: boolean;
  children: ReactNode;
}

/** A dialog beneath this one snatches back the focus that `autoFocus` gives, so it is given again. */
function Body({ children }: { children: ReactNode }) {
  const first = useRef<HTMLElement>(null);
  useEffect(() => first.current?.focus(), []);
  return (
    <div className="dialog-body" onFocusCapture={({ target }) => void (first.current ??= target)}>
      {children}
    </div>
  );
}

/** Open for as long as it is mounted. */
export function Dialog({ title, onClose, actions, wide = false, large = false, children }: DialogProps) {
  return (
    <ModalOverlay className="dialog-overlay" isOpen isDismissable={Boolean(onClose)} onOpenChange={onClose}>
      <Modal className={`dialog floating ${large ? 'dialog-large' : wide ? 'dialog-wide' : ''}`}>
        <AriaDialog className="dialog-frame">
          <div className="dialog-head">
            <Heading slot="title">{title}</Heading>
            {onClose && (
              // It has no tooltip, which would take the first Esc for itself.
              <Button variant="quiet" className="button-icon" aria-label="Close" onPress={onClose}>
                <X size={16} />
              </Button>
            )}
          </div>
          <Body>{children}</Body>
          {actions && <div className="dialog-actions">{actions}</div>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
