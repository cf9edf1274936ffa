/**
 * Stores what `take` gives as the page is left, and returns what the last page of this tab stored.
 * For state that changes too often to be stored at every change.
 */
export function keptOverReload<State>(key: string, take: () => State): State | undefined {
  addEventListener('pagehide', () => sessionStorage.setItem(key, JSON.stringify(take())));
  return JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? undefined;
}
