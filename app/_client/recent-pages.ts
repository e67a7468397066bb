/** The pages that each person was last on, newest first. They never leave this browser. */
import type { Pin } from '@/lib/config/entities/preferences';

export type RecentPage = Required<Pin>;

const KEY = 'mullion.recent ';
const [MOST, MOST_OF_AN_APP] = [100, 25];

const appOf = ({ link }: RecentPage) => link.split('/', 1)[0];

function isPage(entry: unknown): entry is RecentPage {
  const { link, title } = Object(entry) as Record<string, unknown>;
  return typeof link === 'string' && typeof title === 'string';
}

/** Storage throws when it is blocked or full, and then nothing is remembered. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function recentPages(username: string): RecentPage[] {
  const stored = attempt<unknown>(() => JSON.parse(localStorage.getItem(KEY + username) ?? '[]'));
  return Array.isArray(stored) ? stored.filter(isPage).slice(0, MOST) : [];
}

export function noteRecentPage(username: string, page: RecentPage): void {
  const pages = recentPages(username);
  const isOfApp = (other: RecentPage) => appOf(other) === appOf(page);
  const latest = pages.find(isOfApp);
  if (latest?.link === page.link && latest.title === page.title) return;
  const others = pages.filter(({ link }) => link !== page.link);
  const surplus = others.filter(isOfApp).slice(MOST_OF_AN_APP - 1);
  const kept = [page, ...others.filter((other) => !surplus.includes(other))].slice(0, MOST);
  attempt(() => localStorage.setItem(KEY + username, JSON.stringify(kept)));
}

/** Everyone's: whoever signs out may be leaving the browser to a stranger. */
export function forgetRecentPages(): void {
  attempt(() => {
    for (const key of Object.keys(localStorage)) if (key.startsWith(KEY)) localStorage.removeItem(key);
  });
}
