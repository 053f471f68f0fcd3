import { recall, remember } from '../ui/storage';

export type Theme = 'system' | 'light' | 'dark';

const KEY = 'portero-theme';

export function savedTheme(): Theme {
  const saved = recall(KEY);
  return saved === 'light' || saved === 'dark' ? saved : 'system';
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  remember(KEY, theme);
}
