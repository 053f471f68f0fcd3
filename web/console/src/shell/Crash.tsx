import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { AuthCard } from '../signin/AuthCard';
import { useTexts } from '../texts';
import { Failure } from '../ui/states';

/** Stands in for a screen that threw while rendering. */
export function Crash(): ReactNode {
  const t = useTexts();
  return (
    <AuthCard title={t.shell.crashed}>
      <Failure error={useRouteError()} retry={() => location.reload()} />
    </AuthCard>
  );
}
