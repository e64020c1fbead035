import { Check, type LucideIcon } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Menu, MenuItem, MenuSection, MenuTrigger, Popover, Separator } from 'react-aria-components';
import { createPortal } from 'react-dom';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import './menu.css';

export interface MenuChoice {
  label: string;
  onAction: () => void;
  icon?: LucideIcon;
  /** A second line. */
  detail?: string;
  shortcut?: string;
  /** Given for choices of which one is on. */
  checked?: boolean;
  /** Others may be on with it. */
  several?: boolean;
  disabled?: boolean;
  danger?: boolean;
}

export type MenuEntry = MenuChoice | 'separator';

function Choice({ id, choice }: { id: number; choice: MenuChoice }) {
  return (
    <MenuItem
      id={id}
      className={`option ${choice.danger ? 'option-danger' : ''}`}
      textValue={choice.label}
      isDisabled={choice.disabled}
      onAction={choice.onAction}
    >
      {choice.icon && <choice.icon size={15} />}
      <span className="option-words">
        <span className="ellipsis">{choice.label}</span>
        {choice.detail && <span className="option-detail">{choice.detail}</span>}
      </span>
      {choice.shortcut && <kbd className="option-aside">{choice.shortcut}</kbd>}
      {choice.checked !== undefined && <Check size={15} visibility={choice.checked ? 'visible' : 'hidden'} />}
    </MenuItem>
  );
}

function Entries({ label, items, onClose }: { label: string; items: MenuEntry[]; onClose?: () => void }) {
  return (
    <Menu className="options" aria-label={label} autoFocus={onClose && 'first'} onClose={onClose}>
      {items.map((entry, index) => {
        if (entry === 'separator') return <Separator key={index} className="options-separator" />;
        if (entry.checked === undefined) return <Choice key={index} id={index} choice={entry} />;
        return (
          <MenuSection
            key={index}
            selectionMode={entry.several ? 'multiple' : 'single'}
            selectedKeys={entry.checked ? [index] : []}
          >
            <Choice id={index} choice={entry} />
          </MenuSection>
        );
      })}
    </Menu>
  );
}

/** Its child is the button that opens it. */
export function DropDown({ label, items, children }: { label: string; items: MenuEntry[]; children: ReactNode }) {
  return (
    <MenuTrigger>
      {children}
      <Popover className="popover floating" offset={4}>
        <Entries label={label} items={items} />
      </Popover>
    </MenuTrigger>
  );
}

interface MenuButtonProps extends Pick<ButtonProps, 'variant' | 'className' | 'isDisabled'> {
  label: string;
  items: MenuEntry[];
  /** The child is only an icon, so `label` becomes the tooltip. */
  iconOnly?: boolean;
  children: ReactNode;
}

export function MenuButton({ label, items, iconOnly = false, ...button }: MenuButtonProps) {
  return (
    <DropDown label={label} items={items}>
      {iconOnly ? <IconButton {...button} label={label} /> : <Button {...button} aria-label={label} />}
    </DropDown>
  );
}

interface ContextMenuProps {
  at: { x: number; y: number };
  label: string;
  items: MenuEntry[];
  onClose: () => void;
}

/** Open for as long as it is mounted. */
export function ContextMenu({ at, label, items, onClose }: ContextMenuProps) {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      {createPortal(<span ref={anchor} style={{ position: 'fixed', left: at.x, top: at.y }} />, document.body)}
      <Popover
        className="popover floating"
        aria-label={label}
        triggerRef={anchor}
        // Beside the pointer it can slide up to fit. Below it, it would have only the room that is left there.
        placement="end top"
        offset={2}
        containerPadding={4}
        isOpen
        onOpenChange={onClose}
      >
        <Entries label={label} items={items} onClose={onClose} />
      </Popover>
    </>
  );
}
