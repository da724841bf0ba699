import type { ComponentChildren } from "preact";
import { navigate } from "../lib/router.ts";

interface Props {
  href: string;
  class?: string;
  title?: string;
  current?: boolean;
  children: ComponentChildren;
}

export function Link({ href, current, children, ...anchor }: Props) {
  function follow(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(href);
  }
  return (
    <a {...anchor} href={href} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}

export function Tabs({ label, tabs }: { label: string; tabs: { label: string; href: string; current: boolean }[] }) {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ label, ...link }) => (
        <Link key={label} {...link}>
          {label}
        </Link>
      ))}
    </nav>
  );
}
