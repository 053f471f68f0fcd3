import type { ReactNode } from 'react';
import { useLanguage } from '../language/current';
import { languageName } from '../language/format';
import { Picker, type PickerProps } from './Picker';

const USUAL =
  'en_US en_GB es_ES es_AR es_CL es_CO es_MX es_PE ca_ES eu_ES gl_ES de_DE fr_FR it_IT pt_BR pt_PT';

/** The code is for the app, which may speak other languages than the console, so any other can be typed. */
export function LanguagePicker(props: PickerProps): ReactNode {
  useLanguage(); // The names are in the reader's language.
  const options = USUAL.split(' ').map((code) => ({ value: code, label: languageName(code), note: code }));
  return <Picker free {...props} choices={{ options }} />;
}
