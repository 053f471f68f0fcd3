import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { AuthCard } from '../signin/AuthCard';
import { Failure } from '../ui/states';

/** Stands in for a screen that threw while rendering. */
export function Crash(): ReactNode {
  return (
    <AuthCard title="Something went wrong">
      <Failure error={useRouteError()} retry={() => location.reload()} />
    </AuthCard>
  );
}
