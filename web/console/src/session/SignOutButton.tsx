import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTexts } from '../texts';
import { ActionButton } from '../ui/ActionButton';
import { signOut } from './signOut';

export function SignOutButton(): ReactNode {
  const t = useTexts();
  return (
    <ActionButton className="quiet" action={signOut}>
      <LogOut /> {t.signIn.signOut}
    </ActionButton>
  );
}
