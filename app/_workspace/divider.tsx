import clsx from 'clsx';
import { useLayoutEffect, useRef, useState, useSyncExternalStore, type KeyboardEvent, type PointerEvent } from 'react';
import { tabMemory } from './tab-memory';

const [MIN, EVEN, MAX, STEP] = [15, 50, 85, 5];
const MEMORY_KEY = 'mullion.split';

const clamp = (percent: number) => Math.min(MAX, Math.max(MIN, percent));

/** Tailwind's `md`, from which the halves stand side by side. */
const isWide = () => matchMedia('(width >= 48rem)').matches;

function onResize(listener: () => void) {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

/** Sets `--split` on its parent, so that a drag renders nothing else. Keys follow ARIA's window splitter pattern. */
export function Divider({ label, isStacked }: { label: string; isStacked: boolean }) {
  const handle = useRef<HTMLDivElement>(null);
  const [percent, setPercent] = useState(() => clamp(Number(tabMemory.read(MEMORY_KEY)) || EVEN));
  const [dragging, setDragging] = useState(false);
  const wide = useSyncExternalStore(onResize, isWide) && !isStacked;

  useLayoutEffect(() => {
    handle.current?.parentElement?.style.setProperty('--split', `${percent}%`);
    tabMemory.write(MEMORY_KEY, String(percent));
  }, [percent]);

  function drag({ clientX, clientY }: PointerEvent) {
    const area = handle.current?.parentElement?.getBoundingClientRect();
    if (!dragging || !area) return;
    setPercent(clamp(100 * (wide ? (clientX - area.left) / area.width : (clientY - area.top) / area.height)));
  }

  function step(event: KeyboardEvent) {
    const [back, on] = [percent - STEP, percent + STEP];
    const target = { ArrowLeft: back, ArrowUp: back, ArrowRight: on, ArrowDown: on, Home: MIN, End: MAX, Enter: EVEN }[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    setPercent(clamp(target));
  }

  return (
    <>
      {/* A frame from another site would take the pointer's events, captured or not. */}
      {dragging && <div className="absolute inset-0" />}
      <div
        ref={handle}
        role="separator"
        tabIndex={0}
        aria-label={label}
        aria-orientation={wide ? 'vertical' : 'horizontal'}
        aria-valuemin={MIN}
        aria-valuemax={MAX}
        aria-valuenow={Math.round(percent)}
        onPointerDown={({ currentTarget, pointerId }) => {
          currentTarget.setPointerCapture(pointerId);
          setDragging(true);
        }}
        onPointerMove={drag}
        onLostPointerCapture={() => setDragging(false)}
        onDoubleClick={() => setPercent(EVEN)}
        onKeyDown={step}
        className={clsx(
          'group absolute grid touch-none place-items-center outline-none select-none *:col-start-1 *:row-start-1',
          wide
            ? 'inset-y-0 left-(--split) w-3 -translate-x-1/2 cursor-col-resize'
            : 'inset-x-0 top-(--split) h-5 -translate-y-1/2 cursor-row-resize',
        )}
      >
        <span
          className={clsx(
            'bg-line-strong group-hover:bg-accent group-focus-visible:bg-accent',
            wide ? 'h-full w-px' : 'h-px w-full',
          )}
        />
        <span
          className={clsx(
            'bg-muted group-hover:bg-accent group-focus-visible:bg-accent rounded-full outline-offset-1 group-focus-visible:outline-2',
            wide ? 'h-10 w-1' : 'h-1 w-10',
          )}
        />
      </div>
    </>
  );
}
