import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '../api/graphql';
import { number } from '../language/format';
import { useTexts } from '../texts';
import { RoleChip, UserChip } from '../ui/links';
import { Card, Page } from '../ui/Page';
import { Empty, Loaded } from '../ui/states';

const SecurityReview = graphql(`
  query SecurityReview($dormantDays: Int!) {
    securityReview(dormantDays: $dormantDays) {
      kind
      count
      subjects(first: 30)
    }
  }
`);

type Finding = ResultOf<typeof SecurityReview>['securityReview'][number];

const TONES: Partial<Record<Finding['kind'], string>> = {
  ADMIN_WITHOUT_TWO_FACTOR: 'bad',
  DORMANT_ACCOUNT: 'warn',
  LEGACY_PASSWORD_HASH: 'warn',
};

export function ReviewPage(): ReactNode {
  const t = useTexts();
  const [dormantDays, setDormantDays] = useState(90);
  const [{ data, error }] = useQuery({ query: SecurityReview, variables: { dormantDays } });
  return (
    <Page
      title={t.review.title}
      lead={t.review.lead}
      actions={
        <label className="row">
          {t.review.dormantAfter}
          <select value={dormantDays} onChange={(event) => setDormantDays(Number(event.target.value))}>
            {[30, 90, 180, 365].map((days) => (
              <option key={days} value={days}>
                {t.review.days(days)}
              </option>
            ))}
          </select>
        </label>
      }
    >
      <Loaded result={{ data: data?.securityReview, error }}>
        {(findings) =>
          findings.length === 0 ? (
            <Empty icon={ShieldCheck} title={t.review.nothing} />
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

function FindingCard({ finding: { kind, count, subjects } }: { finding: Finding }): ReactNode {
  const t = useTexts();
  return (
    <Card
      title={t.review.kinds[kind]}
      actions={<span className={`badge ${TONES[kind] ?? ''}`}>{number(count)}</span>}
    >
      <div className="stack">
        <p className="muted">{t.review.advice[kind]}</p>
        <div className="chips">
          {subjects.map((each) =>
            kind === 'UNUSED_ROLE' ? (
              <RoleChip key={each} code={each} />
            ) : (
              <UserChip key={each} nick={each} />
            ),
          )}
          {count > subjects.length && (
            <span className="muted">{t.common.andMore(count - subjects.length)}</span>
          )}
        </div>
      </div>
    </Card>
  );
}
