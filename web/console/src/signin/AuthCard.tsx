import type { ReactNode } from 'react';
import { LanguageButton } from '../language/LanguageButton';
import { Brand } from '../shell/Brand';

interface Props {
  title: string;
  lead?: string;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of every screen before the console itself. */
export function AuthCard({ title, lead, footer, children }: Props): ReactNode {
  return (
    <main className="auth">
      <title>{`${title} · Portero`}</title>
      <Brand />
      <div className="card">
        <header className="heading">
          <div>
            <h1>{title}</h1>
            {lead && <p>{lead}</p>}
          </div>
        </header>
        {children}
      </div>
      {footer}
      <LanguageButton />
    </main>
  );
}
