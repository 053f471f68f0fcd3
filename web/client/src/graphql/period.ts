import { setTimeout } from 'node:timers';

export interface Period {
  isOver: boolean;
}

/** Each call gives a period that lasts from half of `ms` to all of it. Callers share one, so a row's check reads no clock. */
export function periodsOf(ms: number): () => Period {
  const afterHalf = (call: () => void): void => void setTimeout(call, ms / 2).unref();
  let current: Period | undefined;

  function begin(): Period {
    const period = { isOver: false };
    afterHalf(() => {
      current = undefined;
      afterHalf(() => (period.isOver = true));
    });
    return period;
  }

  return () => (current ??= begin());
}
