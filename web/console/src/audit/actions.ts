import { lookUp, texts } from '../texts';

/** An action such as `user.created`, or a family such as `user.`, in words. An unknown one stays as it is. */
export function actionName(action: string): string {
  const { families, verbs, anyVerb } = texts().audit;
  const [family = '', verb = ''] = action.split('.');
  const [subject, deed] = [lookUp(families, family), verb ? lookUp(verbs, verb) : anyVerb];
  return subject && deed ? `${subject}: ${deed}` : action;
}
