/** Text as a search compares it: without letter case, accents or outer spaces. */
export function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

/** The rows whose words hold every word of the search. */
export function matching<Row>(rows: Row[], search: string, words: (row: Row) => unknown[]): Row[] {
  const wanted = fold(search).split(/\s+/).filter(Boolean);
  if (wanted.length === 0) return rows;
  return rows.filter((row) => {
    const text = fold(words(row).join(' '));
    return wanted.every((word) => text.includes(word));
  });
}
