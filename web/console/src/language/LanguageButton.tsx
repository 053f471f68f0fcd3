import { Languages } from 'lucide-react';
import type { ReactNode } from 'react';
import { textsIn } from '../texts';
import { switchLanguage, useLanguage } from './current';
import { type Language, LANGUAGES } from './languages';

const ALL = Object.keys(LANGUAGES) as Language[];

/** Offers the next language in that language, for someone who cannot read the present one. */
export function LanguageButton({ compact }: { compact?: boolean }): ReactNode {
  const { language } = useLanguage();
  const next = ALL[(ALL.indexOf(language) + 1) % ALL.length] ?? language;
  const label = textsIn(next).shell.switchLanguage;
  return (
    <button
      type="button"
      className={compact ? 'quiet icon' : 'quiet'}
      lang={next}
      aria-label={label}
      title={label}
      onClick={() => switchLanguage(next)}
    >
      <Languages /> {!compact && LANGUAGES[next]}
    </button>
  );
}
