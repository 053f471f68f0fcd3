import type { Option } from '../pickers/choices';
import { lookUp, type Texts, texts } from '../texts';

type Action = `${keyof Texts['audit']['families']}.${keyof Texts['audit']['verbs']}`;

/** A test holds this list to the server's, in src/domain/audit/action.rs. */
const RECORDED: Action[] = [
  'user.created',
  'user.updated',
  'user.deleted',
  'user.erased',
  'user.signed_up',
  'user.metadata_updated',
  'user.preferences_updated',
  'user.unlocked',
  'user.started_clean',
  'user.role_added',
  'user.role_updated',
  'user.role_removed',
  'role.created',
  'role.updated',
  'role.deleted',
  'role.page_added',
  'role.page_updated',
  'role.page_removed',
  'page.created',
  'page.updated',
  'page.deleted',
  'company.created',
  'company.updated',
  'company.deleted',
  'company.metadata_updated',
  'company.member_created',
  'company.member_deleted',
  'company_key.created',
  'company_key.revoked',
  'plan.created',
  'plan.updated',
  'plan.deleted',
  'warehouse.created',
  'warehouse.updated',
  'warehouse.deleted',
  'agent.created',
  'agent.updated',
  'agent.deleted',
  'series.created',
  'series.updated',
  'series.deleted',
  'invitation.created',
  'invitation.revoked',
  'invitation.accepted',
  'login.succeeded',
  'login.challenged',
  'login.failed',
  'session.ended',
  'session.revoked',
  'impersonation.started',
  'impersonation.ended',
  'api_key.created',
  'api_key.revoked',
  'password.changed',
  'password.set',
  'password.reset',
  'password.reset_requested',
  'password.link_created',
  'password.failed',
  'email.verification_requested',
  'email.verified',
  'two_factor.setup_begun',
  'two_factor.enabled',
  'two_factor.disabled',
  'two_factor.reset',
  'two_factor.failed',
  'two_factor.recovery_code_used',
  'two_factor.recovery_codes_renewed',
  'passkey.added',
  'passkey.renamed',
  'passkey.removed',
  'identity.linked',
  'identity.unlinked',
  'identity.roles_mapped',
  'identity.failed',
  'provider.created',
  'provider.updated',
  'provider.deleted',
  'webhook.created',
  'webhook.updated',
  'webhook.deleted',
  'webhook.secret_replaced',
  'key.rotated',
  'signing_key.created',
  'settings.updated',
  'users.imported',
  'users.exported',
  'policy.exported',
  'database.exported',
  'facturascripts.imported',
  'event.rejected',
];

/** What the log can be filtered by: each action, after its family if that has several. */
const ACTIONS = RECORDED.flatMap((action) => {
  const family = action.slice(0, action.indexOf('.') + 1);
  const [first, second] = RECORDED.filter((other) => other.startsWith(family));
  return action === first && second ? [family, action] : [action];
});

/** An action such as `user.created`, or a family such as `user.`, in words. An unknown one stays as it is. */
export function actionName(action: string): string {
  const { families, verbs, anyVerb } = texts().audit;
  const [family = '', verb = ''] = action.split('.');
  const [subject, deed] = [lookUp(families, family), verb ? lookUp(verbs, verb) : anyVerb];
  return subject && deed ? `${subject}: ${deed}` : action;
}

export function actionOptions(): Option[] {
  return ACTIONS.map((action) => ({ value: action, label: actionName(action), note: action }));
}
