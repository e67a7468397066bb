const [WIDTH, HEIGHT] = [100, 20];

/** Changes of less than a tenth are not blown up to the whole height. */
export function TrendLine({ points = [] }: { points?: number[] }) {
  const [low, high] = [Math.min(...points), Math.max(...points)];
  const range = Math.max(high - low, Math.abs(high) / 10);
  const at = (point: number, index: number) =>
    `${(index * WIDTH) / (points.length - 1)},${HEIGHT - ((point - low) / range) * HEIGHT}`;
  const line = high > low ? points.map(at).join(' ') : '';
  return (
    <svg
      aria-hidden
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      className="text-accent mt-0.5 h-3 w-0 min-w-full overflow-visible"
    >
      {line && <polygon points={`0,${HEIGHT} ${line} ${WIDTH},${HEIGHT}`} className="fill-current opacity-10" />}
      {line && (
        <polyline
          points={line}
          vectorEffect="non-scaling-stroke"
          strokeLinejoin="round"
          className="fill-none stroke-current stroke-[1.25]"
        />
      )}
    </svg>
  );
}
