import { useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';

interface Filters {
  /** The value to ask the server with; null when empty. */
  get: (name: string) => string | null;
  /** The props of the control that sets it. */
  bind: (name: string) => { value: string; onChange: (event: { target: { value: string } }) => void };
}

/** A list's filters. They live in the address, so links and Back work, and get there once typing pauses. */
export function useFilters(): Filters {
  const [params, setParams] = useSearchParams();
  const [typed, setTyped] = useState<Record<string, string>>({});
  const unsettled = Object.entries(typed).some(([name, value]) => (params.get(name) ?? '') !== value);
  if (!unsettled && Object.keys(typed).length > 0) setTyped({});

  useEffect(() => {
    if (!unsettled) return;
    const timer = setTimeout(() => {
      const all = Object.entries({ ...Object.fromEntries(params), ...typed });
      setParams(
        all.filter(([, value]) => value),
        { replace: true },
      );
    }, 200);
    return () => clearTimeout(timer);
  }, [unsettled, typed, params, setParams]);

  return {
    get: (name) => params.get(name)?.trim() || null,
    bind: (name) => ({
      value: typed[name] ?? params.get(name) ?? '',
      onChange: ({ target }) => setTyped({ ...typed, [name]: target.value }),
    }),
  };
}
