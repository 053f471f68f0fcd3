import type { ReactNode } from 'react';
import { PAGE } from '../pickers/kinds';
import { LanguagePicker } from '../pickers/LanguagePicker';
import { RecordPicker } from '../pickers/RecordPicker';
import { useTexts } from '../texts';

interface Props {
  saved: { homepage: string | null; langCode: string | null };
  /** The user's rights, whose pages can be offered without reading the list of pages. */
  permissions: { page: { name: string; title: string } }[] | null;
}

export function HomepageAndLanguage({ saved, permissions }: Props): ReactNode {
  const t = useTexts();
  return (
    <>
      <RecordPicker
        kind={PAGE}
        name="homepage"
        label={t.common.homepage}
        value={saved.homepage}
        known={permissions?.map(({ page }) => page)}
      />
      <LanguagePicker name="langCode" label={t.common.language} value={saved.langCode} />
    </>
  );
}
