import { X } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { useTexts } from '../texts';

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. The native element traps the focus, gives it back and handles Escape. */
export function Dialog({ title, onClose, wide, children }: DialogProps): ReactNode {
  const t = useTexts();
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? 'wide' : undefined}
      aria-labelledby={id}
      onClose={(event) => {
        // The event is queued: under StrictMode it arrives after the dialog has opened again.
        if (!event.currentTarget.open) onClose();
      }}
    >
      <h2 id={id}>{title}</h2>
      {children}
      {/* Last in the source, so that the first field gets the focus. */}
      <button type="button" className="quiet icon close" aria-label={t.common.close} onClick={onClose}>
        <X />
      </button>
    </dialog>
  );
}

interface ButtonProps extends Omit<ComponentProps<'button'>, 'children'> {
  label: ReactNode;
  title: string;
  wide?: boolean;
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, title, wide, children, ...button }: ButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)} {...button}>
        {label}
      </button>
      {open && (
        <Dialog title={title} wide={wide} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
