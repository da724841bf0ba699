import { useEffect, useState } from "preact/hooks";

export type Theme = "light" | "dark";

const STORED_AS = "cdnsim-theme";

/** The system's, until the user chooses. */
export function useTheme(): [Theme, (theme: Theme) => void] {
  const [system] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const [isSystemDark, setSystemDark] = useState(system.matches);
  const [chosen, setChosen] = useState(localStorage.getItem(STORED_AS));
  useEffect(() => {
    system.onchange = () => setSystemDark(system.matches);
  }, [system]);

  const theme = (chosen ? chosen === "dark" : isSystemDark) ? "dark" : "light";
  // At once, since charts read their colours from the page as they are drawn.
  document.documentElement.dataset.theme = theme;
  function choose(next: Theme) {
    localStorage.setItem(STORED_AS, next);
    setChosen(next);
  }
  return [theme, choose];
}
