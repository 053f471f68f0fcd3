import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import type { Problem } from '../api/errors';
import { Message } from './Message';

interface Toast {
  message: string;
  detail?: string;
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

function announce(next: Toast, milliseconds: number): void {
  show(next);
  clearTimeout(timer);
  timer = window.setTimeout(() => show(undefined), milliseconds);
}

export function toast(message: string): void {
  announce({ message, tone: 'good' }, 4_000);
}

export function toastProblem({ message, detail }: Problem): void {
  announce({ message, detail, tone: 'bad' }, 10_000);
}

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => current);
  // Screen readers announce changes only in a region that was there before them.
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <p className={`toast ${shown.tone}`}>
          {shown.tone === 'good' ? <CircleCheck /> : <CircleAlert />}
          <span>
            <Message problem={shown} />
          </span>
        </p>
      )}
    </div>
  );
}
