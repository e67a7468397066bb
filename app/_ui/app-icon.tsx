'use client';

import clsx from 'clsx';
import { useCallback, useState, type CSSProperties } from 'react';
import { isGlyphSet } from '@/lib/config/dashboard/icon-files';
import { iconSource, type IconOwner } from './icon-source';
import { colorOf, initialsOf } from './monogram';

const SIZES = {
  small: 'size-6 text-[0.6875rem]',
  regular: 'size-9 text-sm',
  large: 'size-11 text-base',
};

/** What came of each address, so that an icon drawn again neither blinks nor repeats a failed request. */
const outcomes = new Map<string, 'loaded' | 'failed'>();

function useImage(source = '') {
  const [latest, setLatest] = useState({ source, outcome: outcomes.get(source) });
  const settle = useCallback(
    (image: HTMLImageElement | null) => {
      if (!image?.complete) return;
      const outcome = image.naturalWidth > 0 ? 'loaded' : 'failed';
      outcomes.set(source, outcome);
      setLatest((known) => (known.source === source && known.outcome === outcome ? known : { source, outcome }));
    },
    [source],
  );
  return { outcome: source ? (latest.source === source ? latest.outcome : undefined) : 'failed', settle };
}

/** Initials hold the place until the image has loaded, and keep it if the image never does. */
export function AppIcon({ of: owner, size = 'regular' }: { of: IconOwner; size?: keyof typeof SIZES }) {
  const { name, color, icon, force_icon_background } = owner;
  const source = iconSource(owner);
  const { outcome, settle } = useImage(source);
  const isLoaded = outcome === 'loaded';
  const isGlyph = isGlyphSet(icon?.type);
  const hasTile = !isLoaded || isGlyph || force_icon_background || icon?.background;
  const ownColors = isLoaded && { background: icon?.background, color: icon?.color ?? inkOn(icon?.background) };

  return (
    <span
      aria-hidden
      data-initials={isLoaded ? undefined : initialsOf(name)}
      style={{ '--tint': color || colorOf(name), ...ownColors } as CSSProperties}
      className={clsx(
        'relative grid shrink-0 place-items-center rounded-[28%] leading-none font-semibold tracking-tight',
        !isLoaded && 'before:content-[attr(data-initials)]',
        hasTile && 'tinted',
        SIZES[size],
      )}
    >
      {outcome !== 'failed' && (
        <img
          key={source}
          // The image may have settled before React took over the page.
          ref={settle}
          onLoad={({ currentTarget }) => settle(currentTarget)}
          onError={({ currentTarget }) => settle(currentTarget)}
          src={source}
          alt=""
          loading="lazy"
          draggable={false}
          className={clsx(
            'absolute rounded-[18%] object-contain',
            hasTile ? 'size-[70%]' : 'size-[92%]',
            (!isLoaded || isGlyph) && 'opacity-0',
            icon?.invert && 'invert',
          )}
        />
      )}
      {isLoaded && isGlyph && (
        <span
          style={{ maskImage: `url("${source}")` }}
          className={clsx('size-[62%] bg-current mask-contain forced-color-adjust-none', icon?.invert && 'invert')}
        />
      )}
    </span>
  );
}

/** Black or white, whichever shows on the background. */
const inkOn = (background?: string) => background && `oklch(from ${background} clamp(0, (0.68 - l) * 1000, 1) 0 0)`;
