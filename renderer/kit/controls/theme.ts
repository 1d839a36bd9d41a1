import { createStore, useStore } from '../data/store.ts';

export type ThemeChoice = 'system' | 'light' | 'dark';

const STORAGE_KEY = 'theme';
const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');

function storedChoice(): ThemeChoice {
  const stored = localStorage.getItem(STORAGE_KEY);
  return stored === 'light' || stored === 'dark' ? stored : 'system';
}

export const themeChoice = createStore(storedChoice());
const theme = createStore<'light' | 'dark'>('light');

function applyTheme(): void {
  const choice = themeChoice.get();
  theme.set(choice !== 'system' ? choice : systemIsDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme.get();
}

applyTheme();
systemIsDark.addEventListener('change', applyTheme);

export function chooseTheme(choice: ThemeChoice): void {
  localStorage.setItem(STORAGE_KEY, choice);
  themeChoice.set(choice);
  applyTheme();
}

export function useTheme(): 'light' | 'dark' {
  return useStore(theme);
}
