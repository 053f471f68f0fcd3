import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '../api/graphql';
import { RoleChip, UserChip } from '../ui/links';
import { Card, Page } from '../ui/Page';
import { Empty, Loaded } from '../ui/states';

const SecurityReview = graphql(`
  query SecurityReview($dormantDays: Int!) {
    securityReview(dormantDays: $dormantDays) {
      kind
      count
      advice
      subjects(first: 30)
    }
  }
`);

type Finding = ResultOf<typeof SecurityReview>['securityReview'][number];

const KINDS: Record<Finding['kind'], { title: string; tone: string }> = {
  ADMIN: { title: 'Administrators', tone: '' },
  ADMIN_WITHOUT_TWO_FACTOR: { title: 'Administrators without 2FA', tone: 'bad' },
  DORMANT_ACCOUNT: { title: 'Dormant accounts', tone: 'warn' },
  USER_WITHOUT_ROLE: { title: 'Users without a role', tone: '' },
  LEGACY_PASSWORD_HASH: { title: 'Old password hashes', tone: 'warn' },
  UNUSED_ROLE: { title: 'Unused roles', tone: '' },
};

export function ReviewPage(): ReactNode {
  const [dormantDays, setDormantDays] = useState(90);
  const [{ data, error }] = useQuery({ query: SecurityReview, variables: { dormantDays } });
  return (
    <Page
      title="Security review"
      lead="Accounts and roles that deserve a second look."
      actions={
        <label className="row">
          Dormant after
          <select value={dormantDays} onChange={(event) => setDormantDays(Number(event.target.value))}>
            {[30, 90, 180, 365].map((days) => (
              <option key={days} value={days}>
                {days} days
              </option>
            ))}
          </select>
        </label>
      }
    >
      <Loaded result={{ data: data?.securityReview, error }}>
        {(findings) =>
          findings.length === 0 ? (
            <Empty icon={ShieldCheck} title="Nothing to review" />
          ) : (
            <div className="columns even">
              {findings.map((finding) => (
                <FindingCard key={finding.kind} finding={finding} />
              ))}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function FindingCard({ finding: { kind, count, advice, subjects } }: { finding: Finding }): ReactNode {
  const { title, tone } = KINDS[kind];
  return (
    <Card title={title} actions={<span className={`badge ${tone}`}>{count.toLocaleString()}</span>}>
      <div className="stack">
        <p className="muted">{advice}</p>
        <div className="chips">
          {subjects.map((each) =>
            kind === 'UNUSED_ROLE' ? (
              <RoleChip key={each} code={each} />
            ) : (
              <UserChip key={each} nick={each} />
            ),
          )}
          {count > subjects.length && <span className="muted">and {count - subjects.length} more</span>}
        </div>
      </div>
    </Card>
  );
}
