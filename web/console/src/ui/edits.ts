import { createContext, use, useState } from 'react';

/** How many times the surrounding form was sent. */
export const TimesSent = createContext<number | undefined>(undefined);

/** Whether a control was edited since its form was last sent, and how to say that it was. Never, outside a form. */
export function useUnsentEdit(): [unsent: boolean, noteEdit: () => void] {
  const timesSent = use(TimesSent);
  const [editedAt, setEditedAt] = useState<number>();
  return [editedAt !== undefined && editedAt === timesSent, () => setEditedAt(timesSent)];
}

/** A control's state. It takes each new value of the server's, unless that would replace an unsent edit. */
export function useSaved<Value>(saved: Value): [Value, (edited: Value) => void] {
  const [unsent, noteEdit] = useUnsentEdit();
  const [lastSaved, setLastSaved] = useState(saved);
  const [value, setValue] = useState(saved);
  if (saved !== lastSaved) {
    setLastSaved(saved);
    if (!unsent) setValue(saved);
  }
  function edit(edited: Value): void {
    noteEdit();
    setValue(edited);
  }
  return [value, edit];
}
