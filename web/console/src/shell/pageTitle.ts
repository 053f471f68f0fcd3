import { lookUp, texts, textsIn } from '../texts';

/** Titles are data. Only a built-in page's is translated, for as long as nobody has changed it. */
export function pageTitle({ name, title }: { name: string; title: string }): string {
  const untouched = lookUp(textsIn('en').shell.builtInPages, name) === title;
  return (untouched ? lookUp(texts().shell.builtInPages, name) : undefined) ?? title;
}
