import clsx from 'clsx';
import { TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import type { Figure, ListItem, WidgetReading } from '@/lib/config/api/widget';
import { ageOf, formatFigure, whenOf } from './format';
import { TrendLine } from './trend-line';

const SHOWN_ITEMS = 3;
const TICK_MS = 10_000;

type LinkTo = (page?: string) => ComponentProps<'a'> | undefined;

function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}

function Part({ link, className, children }: { link?: ComponentProps<'a'>; className: string; children: ReactNode }) {
  if (!link) return <div className={className}>{children}</div>;
  return (
    <a {...link} className={clsx(className, 'rounded-control hover:bg-hover -outline-offset-2')}>
      {children}
    </a>
  );
}

function FigureView({ figure, linkTo }: { figure: Figure; linkTo?: LinkTo }) {
  const [amount, unit] = formatFigure(figure);
  return (
    <Part link={linkTo?.(figure.page)} className="grid max-w-full flex-auto grid-cols-1 px-2 pt-1 pb-1.5">
      <span className="text-muted truncate text-xs">{figure.label}</span>{' '}
      <span className={clsx('truncate text-base font-semibold tabular-nums', figure.alarming && 'text-warning')}>
        {amount} <span className="text-muted text-xs font-normal">{unit}</span>
        {figure.alarming && <span className="sr-only">, needs attention</span>}
      </span>
      <TrendLine points={figure.trend} />
    </Part>
  );
}

function ItemView({ item: { title, detail, progress, at }, now }: { item: ListItem; now: number }) {
  return (
    <span className="flex h-5.5 items-center gap-2">
      <span className="min-w-0 flex-1 truncate">
        {title} <span className="text-muted">{detail}</span>
      </span>{' '}
      {at && <span className="text-muted shrink-0 tabular-nums">{whenOf(at, now)}</span>}
      {progress !== undefined && (
        <span
          role="img"
          aria-label={`${Math.round(progress * 100)}%`}
          className="bg-line h-1 w-12 shrink-0 rounded-full"
        >
          <span style={{ width: `${progress * 100}%` }} className="bg-accent block h-full rounded-full" />
        </span>
      )}
    </span>
  );
}

/** Without `linkTo`, nothing in it leads anywhere. */
export function WidgetView({ reading, linkTo }: { reading: WidgetReading; linkTo?: LinkTo }) {
  const { fields, list, at, error, interval_ms } = reading;
  const now = useNow();
  const isStale = at && (error || now - Date.parse(at) > 3 * interval_ms + 6 * TICK_MS);
  return (
    <div className="grid grid-cols-1">
      <div className="flex flex-wrap">
        {fields.map((figure, index) => (
          <FigureView key={index} figure={figure} linkTo={linkTo} />
        ))}
      </div>
      {!!list?.items.length && (
        <Part link={linkTo?.(list.page)} className="grid grid-cols-1 px-2 py-1 text-xs">
          <span className="text-muted">{list.label}</span>{' '}
          {list.items.slice(0, SHOWN_ITEMS).map((item, index) => (
            <ItemView key={index} item={item} now={now} />
          ))}
        </Part>
      )}
      {(error ?? isStale) && (
        <p className="text-muted flex gap-2 px-2 py-1 text-xs wrap-anywhere">
          <TriangleAlert className="text-warning mt-px" />
          <span>
            {isStale && `${ageOf(at, now)} old. `}
            {error}
          </span>
        </p>
      )}
    </div>
  );
}
