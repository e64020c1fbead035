import type { ReactNode, Ref } from 'react';
import { Button as AriaButton, type ButtonProps as AriaProps, Tooltip, TooltipTrigger } from 'react-aria-components';
import './button.css';

export interface ButtonProps extends Omit<AriaProps, 'className' | 'children'> {
  variant?: 'primary' | 'plain' | 'quiet' | 'danger';
  className?: string;
  children: ReactNode;
  ref?: Ref<HTMLButtonElement>;
}

export function Button({ variant = 'plain', className = '', ...props }: ButtonProps) {
  return <AriaButton {...props} className={`button button-${variant} ${className}`} />;
}

const unspoken = (tip: HTMLElement | null) => tip?.setAttribute('aria-hidden', 'true');

/** Shows a control's name to the eye. A screen reader has said it already. */
export function Tip({ children }: { children: string }) {
  return (
    <Tooltip ref={unspoken} className="tooltip floating" offset={6}>
      {children}
    </Tooltip>
  );
}

/** Its child is the icon. `label` names it and is its tooltip. */
export function IconButton({ label, variant = 'quiet', className = '', ...props }: ButtonProps & { label: string }) {
  return (
    <TooltipTrigger delay={600} closeDelay={0}>
      <Button {...props} variant={variant} aria-label={label} className={`button-icon ${className}`} />
      <Tip>{label}</Tip>
    </TooltipTrigger>
  );
}

/** An action inside a line of text. */
export function LinkButton({ className = '', ...props }: Omit<ButtonProps, 'variant'>) {
  return <AriaButton {...props} className={`link-button ${className}`} />;
}
