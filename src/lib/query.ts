/** A link to the same page with some query parameters changed. Null removes one. */
export function withQuery(url: URL, changes: Record<string, string | number | null> = {}): string {
  // The name of the last form action, as in `?/invite`, is not part of the page's address.
  const query = new URLSearchParams(
    [...url.searchParams].filter(([name]) => !name.startsWith('/')),
  );
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) query.delete(name);
    else query.set(name, String(value));
  }
  return query.size > 0 ? `${url.pathname}?${query}` : url.pathname;
}
