import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { createPortero } from '../../src/index.js';
import { Can, type CanRightProps, PorteroProvider, useWhy } from '../../src/react.js';

function Answer({ name, ...asked }: CanRightProps & { name: string }): ReactNode {
  const { right, companyId, owner } = asked;
  const decision = useWhy(right, { companyId, owner });
  return (
    <li>
      {name}:{' '}
      <Can {...asked} fallback={decision?.reason}>
        yes
      </Can>
    </li>
  );
}

/** Lists what `ana` may do, under a provider of company 1. */
export async function show(password: string): Promise<void> {
  const client = createPortero();
  await client.login({ nick: 'ana', password });
  const own = { id: client.session.user?.id ?? '' };
  createRoot(document.body.appendChild(document.createElement('ul'))).render(
    <PorteroProvider client={client} companyId={1}>
      <Answer name="own" right="ListInvoice:update" owner={own} />
      <Answer name="another's" right="ListInvoice:update" owner={{ id: '999999' }} />
      <Answer name="no company" right="ListInvoice:update" owner={own} companyId={null} />
      <Answer name="here" right="ListInvoice:delete" owner={own} />
      <Answer name="told" right="ListInvoice:delete" companyId={2} />
      <PorteroProvider client={client} companyId={2}>
        <Answer name="nested" right="ListInvoice:delete" />
      </PorteroProvider>
    </PorteroProvider>,
  );
}
