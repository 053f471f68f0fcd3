import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useTexts } from '../texts';
import { type Labelled, Labelling } from './fields';

/** A secret to take away, such as a key or a link. */
export function CopyField({ value, ...labelled }: Labelled & { value: string }): ReactNode {
  const t = useTexts();
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // A page on plain HTTP has no clipboard, but the keyboard can copy a selection.
      input.current?.focus();
    }
  }

  return (
    <Labelling {...labelled}>
      {(control) => (
        <div className="row">
          <input
            {...control}
            ref={input}
            className="grow"
            readOnly
            value={value}
            onFocus={({ target }) => target.select()}
          />
          <button type="button" aria-live="polite" onClick={() => void copy()}>
            {copied ? <Check /> : <Copy />} {copied ? t.common.copied : t.common.copy}
          </button>
        </div>
      )}
    </Labelling>
  );
}
