/** The console's languages, each by its own name. Add one here, and `tsc` lists the texts that it lacks. */
export const LANGUAGES = { en: 'English', es: 'Español' };

export type Language = keyof typeof LANGUAGES;

/** The console's language for a code such as `es_MX` or `es-MX`, if it has one. */
export function languageOf(code: string | null | undefined): Language | undefined {
  const [first = ''] = (code ?? '').toLowerCase().split(/[_-]/);
  return Object.hasOwn(LANGUAGES, first) ? (first as Language) : undefined;
}

/** A code as `Intl` wants it. Portero accepts some that are no locale, on which `Intl` would throw. */
export function asLocale(code: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(code.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** A locale as a user's `langCode`: `es-MX` is `es_MX`. Scripts and variants are left out. */
export function asLangCode(locale: string): string {
  const { language, region } = new Intl.Locale(locale);
  return region ? `${language}_${region}` : language;
}

/** One subject's texts. English gives the keys and the arguments, which every other language must match. */
export function translated<Texts>(
  en: Texts,
  others: Record<Exclude<Language, 'en'>, NoInfer<Texts>>,
): Record<Language, Texts> {
  return { en, ...others };
}
