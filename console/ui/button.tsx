import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./icon.tsx";

export interface ButtonProps {
  kind?: "primary" | "danger" | "quiet";
  icon?: IconName;
  /** For a button whose text does not say enough, or that has none. */
  label?: string;
  disabled?: boolean;
  /** Without it, the button submits its form. */
  onClick?: () => void;
  children?: ComponentChildren;
}

export function Button({ kind, icon, label, children, ...button }: ButtonProps) {
  return (
    <button {...button} type={button.onClick ? "button" : "submit"} class={`button ${kind ?? ""}`} aria-label={label}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
