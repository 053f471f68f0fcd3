import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useTexts } from '../texts';
import { ActionButton } from '../ui/ActionButton';

const Logout = graphql(`
  mutation Logout {
    logout
  }
`);

export function SignOutButton(): ReactNode {
  const t = useTexts();
  return (
    <ActionButton className="quiet" action={() => mutate(Logout, {})}>
      <LogOut /> {t.signIn.signOut}
    </ActionButton>
  );
}
