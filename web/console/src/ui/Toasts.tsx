import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';

interface Toast {
  message: string;
  tone: 'good' | 'bad';
}

let current: Toast | undefined;
let timer: number | undefined;
const listeners = new Set<() => void>();

function show(next: Toast | undefined): void {
  current = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function toast(message: string, tone: Toast['tone'] = 'good'): void {
  show({ message, tone });
  clearTimeout(timer);
  timer = window.setTimeout(() => show(undefined), tone === 'bad' ? 10_000 : 4_000);
}

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => current);
  // Screen readers announce changes only in a region that was there before them.
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <p className={`toast ${shown.tone}`}>
          {shown.tone === 'good' ? <CircleCheck /> : <CircleAlert />} {shown.message}
        </p>
      )}
    </div>
  );
}
