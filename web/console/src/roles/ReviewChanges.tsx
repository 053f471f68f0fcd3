import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { mutate } from '../api/client';
import { serverProblem } from '../api/errors';
import { graphql, type Permission } from '../api/graphql';
import { useTexts } from '../texts';
import { Form } from '../ui/Form';
import { Message } from '../ui/Message';
import { Loaded } from '../ui/states';
import { Table } from '../ui/Table';
import { toast } from '../ui/Toasts';
import type { GrantInput } from './grants';
import { UpdateRole } from './role';

const IMPACT_ROWS = 100;

const Preview = graphql(`
  query PreviewGrants($code: String!, $grants: [GrantInput!]!, $first: Int!) {
    previewPolicy(input: { roles: [{ code: $code, grants: $grants }] }) {
      changes
      affectedUsers
      refusal
      impact(first: $first) {
        nick
        page
        gained
        lost
      }
    }
  }
`);

interface Props {
  code: string;
  grants: GrantInput[];
  onCancel: () => void;
  onSaved: () => void;
}

/** The server works out the effect, since a member may hold the same right through another role. */
export function ReviewChanges({ code, grants, onCancel, onSaved }: Props): ReactNode {
  const t = useTexts();
  const [result] = useQuery({ query: Preview, variables: { code, grants, first: IMPACT_ROWS } });

  async function save(): Promise<void> {
    await mutate(UpdateRole, { code, input: { grants } });
    toast(t.roles.permissionsSaved);
    onSaved();
  }

  return (
    <Loaded result={result}>
      {({ previewPolicy: { changes, affectedUsers, impact, refusal } }) => (
        <Form submit={t.roles.saveChanges} onSubmit={save} onCancel={onCancel} readOnly={refusal !== null}>
          {refusal !== null && (
            <p role="alert" className="notice bad">
              <Message problem={serverProblem('FORBIDDEN', refusal)} />
            </p>
          )}

          <p className={affectedUsers > 0 ? 'notice warn' : 'notice'}>
            {affectedUsers > 0 ? t.plan.affects(affectedUsers) : t.plan.affectsNobody}
            {impact.length === IMPACT_ROWS && ` ${t.plan.firstEffects(IMPACT_ROWS)}`}
          </p>
          {impact.length > 0 && (
            <Table
              label={t.plan.effects}
              columns={[t.common.user, t.common.page, t.plan.gains, t.plan.loses]}
            >
              {impact.map(({ nick, page, gained, lost }) => (
                <tr key={`${nick} ${page}`}>
                  <th scope="row">{nick}</th>
                  <td>{page}</td>
                  <td>
                    <Badges permissions={gained} tone="good" />
                  </td>
                  <td>
                    <Badges permissions={lost} tone="bad" />
                  </td>
                </tr>
              ))}
            </Table>
          )}
          <details>
            <summary>{t.plan.changes(changes.length)}</summary>
            <ul className="bullets">
              {changes.map((change) => (
                <li key={change}>{change}</li>
              ))}
            </ul>
          </details>
        </Form>
      )}
    </Loaded>
  );
}

function Badges({ permissions, tone }: { permissions: Permission[]; tone: string }): ReactNode {
  const t = useTexts();
  return (
    <span className="chips">
      {permissions.map((each) => (
        // A restriction is the one flag that is no gift to gain, so it has a colour of its own.
        <span key={each} className={`badge ${each === 'ONLY_OWNER_DATA' ? 'warn' : tone}`}>
          {t.common.permissions[each]}
        </span>
      ))}
    </span>
  );
}
