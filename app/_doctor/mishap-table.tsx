import { Badge } from '@/app/_ui/badge';
import type { Mishap } from '@/lib/config/api/doctor';

export function MishapTable({ mishaps }: { mishaps: Mishap[] }) {
  return (
    <section className="grid grid-cols-1 gap-1">
      <h3 className="font-medium">Recent failed and rescued requests</h3>
      <p className="text-muted text-xs">
        {mishaps.length === 0
          ? 'None has gone through the proxy since Mullion started.'
          : 'A rescued request left the app’s prefix and was sent back. A few of either kind are normal.'}
      </p>
      <ul className="divide-y text-xs">
        {mishaps.map(({ at, kind, method, path, detail, count }) => (
          <li key={`${method} ${path} ${detail}`} className="flex items-baseline gap-2 py-1.5">
            <Badge tone={kind === 'failed' ? 'warning' : 'neutral'}>{detail}</Badge>
            <code className="min-w-0 flex-1 wrap-anywhere">
              {method} {path}
            </code>
            <span className="text-muted shrink-0 tabular-nums">
              {count > 1 && `${count}× · `}
              <time dateTime={at}>{new Date(at).toLocaleTimeString()}</time>
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
