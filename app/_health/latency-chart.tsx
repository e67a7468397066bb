import { useState, type PointerEvent } from 'react';
import { countOf, lineOf, shortTime } from '@/app/_client/text';
import type { Bucket, HealthHistory } from '@/lib/config/api/health';
import { milliseconds } from './text';

/** The drawing is one unit wide for each bucket, and is stretched to fit. */
const HEIGHT = 100;

/** The next of 10, 20, 50, 100… */
function ceilingOver(value: number): number {
  const power = 10 ** Math.max(1, Math.floor(Math.log10(value)));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

/** Neighbours are joined. A gap in the checks stays a gap, and a lone point becomes a dot. */
function lineThrough(points: { x: number; y: number }[]): string {
  return points.map(({ x, y }, index) => `${points[index - 1]?.x === x - 1 ? 'L' : 'M'}${x + 0.5} ${y}h0`).join('');
}

const describe = ({ start, latency_ms, checks, failures }: Bucket) =>
  lineOf(
    shortTime(start),
    latency_ms !== undefined && milliseconds(latency_ms),
    failures > 0 && `${failures} of ${countOf(checks, 'check')} failed`,
  );

export function LatencyChart({ history: { from, to, bucket_ms, buckets } }: { history: HealthHistory }) {
  const [pointedAt, setPointedAt] = useState<number>();
  const placeOf = (time: string) => (Date.parse(time) - Date.parse(from)) / bucket_ms;
  const width = placeOf(to);
  const placed = buckets.map((bucket) => ({ ...bucket, x: placeOf(bucket.start) }));
  const slowest = Math.max(1, ...buckets.map(({ latency_ms = 0 }) => latency_ms));
  const top = ceilingOver(slowest);
  const points = placed.flatMap(({ x, latency_ms }) =>
    latency_ms === undefined ? [] : { x, y: HEIGHT * (1 - latency_ms / top) },
  );
  const failed = placed.filter(({ failures }) => failures > 0);
  const pointed = placed.find(({ x }) => x === pointedAt);

  function point({ clientX, currentTarget }: PointerEvent) {
    const box = currentTarget.getBoundingClientRect();
    setPointedAt(Math.floor(((clientX - box.left) / box.width) * width));
  }

  return (
    <figure className="text-muted grid gap-1.5 text-xs">
      <div className="flex justify-between gap-3 whitespace-nowrap">
        <span>{milliseconds(top)}</span>
        <span className="text-ink truncate">{pointed && describe(pointed)}</span>
      </div>
      <svg
        role="img"
        aria-label={`Latency over time: at most ${milliseconds(slowest)}, with failures in ${countOf(failed.length, 'period')}`}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        preserveAspectRatio="none"
        className="h-32 w-full touch-pan-y overflow-visible fill-none *:[vector-effect:non-scaling-stroke]"
        onPointerDown={point}
        onPointerMove={point}
        onPointerLeave={() => setPointedAt(undefined)}
      >
        <path d={[0, HEIGHT / 2, HEIGHT].map((y) => `M0 ${y}H${width}`).join('')} className="stroke-line" />
        {failed.map(({ x, failures, checks }) => (
          <rect
            key={x}
            x={x}
            width={1}
            height={HEIGHT}
            opacity={0.25 + (0.4 * failures) / checks}
            className="fill-danger"
          />
        ))}
        {pointed && <path d={`M${pointed.x + 0.5} 0V${HEIGHT}`} className="stroke-muted" />}
        <path
          d={lineThrough(points)}
          strokeWidth={2}
          strokeLinecap="round"
          strokeLinejoin="round"
          className="stroke-accent"
        />
        {points.slice(-1).map((last) => (
          <path key="last" d={lineThrough([last])} strokeWidth={6} strokeLinecap="round" className="stroke-accent" />
        ))}
      </svg>
      <figcaption className="flex justify-between">
        <span>{shortTime(from)}</span>
        <span>Now</span>
      </figcaption>
    </figure>
  );
}
