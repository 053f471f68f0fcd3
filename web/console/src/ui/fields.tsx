import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { FieldProblem } from './Form';
import { Message } from './Message';

interface Labelled {
  /** The name of the GraphQL argument or input field, which is how an error finds its control. */
  name: string;
  label: string;
  hint?: string;
}

interface FieldProps extends Labelled, Omit<ComponentProps<'input'>, 'name'> {
  suggestions?: { value: string; label: string }[];
}

export function Field({ label, hint, suggestions, ...input }: FieldProps): ReactNode {
  const id = useId();
  const problem = use(FieldProblem);
  const error = problem?.field === input.name ? problem : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        list={suggestions && `${id}-list`}
        aria-invalid={error ? true : undefined}
        aria-describedby={(error ?? hint) ? `${id}-note` : undefined}
        {...input}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((option) => (
            <option key={option.value} {...option} />
          ))}
        </datalist>
      )}
      {error && (
        <small id={`${id}-note`} role="alert" className="error">
          <Message problem={error} />
        </small>
      )}
      {!error && hint && <small id={`${id}-note`}>{hint}</small>}
    </div>
  );
}

export function Checkbox({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className="checkbox">
      <input id={id} type="checkbox" aria-describedby={hint && `${id}-note`} {...input} />
      <label htmlFor={id}>{label}</label>
      {hint && <small id={`${id}-note`}>{hint}</small>}
    </div>
  );
}
