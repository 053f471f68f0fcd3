import { Moon, Sun, SunMoon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useTexts } from '../texts';
import { applyTheme, savedTheme } from './theme';

const THEMES = {
  system: { icon: <SunMoon />, next: 'dark' },
  dark: { icon: <Moon />, next: 'light' },
  light: { icon: <Sun />, next: 'system' },
} as const;

export function ThemeButton(): ReactNode {
  const t = useTexts();
  const [theme, setTheme] = useState(savedTheme);
  const { icon, next } = THEMES[theme];
  const label = t.shell.themes[theme];
  return (
    <button
      type="button"
      className="quiet icon"
      aria-label={label}
      title={label}
      onClick={() => {
        applyTheme(next);
        setTheme(next);
      }}
    >
      {icon}
    </button>
  );
}
