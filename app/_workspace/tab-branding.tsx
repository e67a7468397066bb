import { useEffect, useRef } from 'react';
import { useSettings } from '@/app/_client/queries';
import { AppIcon } from '@/app/_ui/app-icon';
import { colorOf, initialsOf } from '@/app/_ui/monogram';
import type { App } from '@/lib/config';
import { isGlyphSet } from '@/lib/config/dashboard/icon-files';
import { useWorkspace } from './use-workspace';

const SIZE = 64;

function tabIconOf(app: App, image: HTMLImageElement | null): string | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const pen = canvas.getContext('2d');
  if (!pen) return undefined;

  pen.fillStyle = app.color || colorOf(app.name);
  if (image?.naturalWidth) {
    pen.drawImage(image, 0, 0, SIZE, SIZE);
    // These are black shapes, which would be lost on a dark tab.
    pen.globalCompositeOperation = 'source-in';
    if (isGlyphSet(app.icon?.type)) pen.fillRect(0, 0, SIZE, SIZE);
  } else {
    pen.roundRect(0, 0, SIZE, SIZE, SIZE / 4);
    pen.fill();
    Object.assign(pen, { fillStyle: 'white', font: '600 34px system-ui', textAlign: 'center', textBaseline: 'middle' });
    pen.fillText(initialsOf(app.name), SIZE / 2, SIZE / 2 + 2);
  }
  return canvas.toDataURL();
}

/** The browser tab's title, and with `dynamic_tab_branding` its icon. */
export function TabBranding() {
  const { title, current } = useWorkspace();
  const branded = useSettings().navigation.dynamic_tab_branding ? current : undefined;
  const model = useRef<HTMLSpanElement>(null);

  useEffect(() => {
    const link = document.querySelector<HTMLLinkElement>('link[rel=icon]');
    const icon = model.current;
    if (!branded || !link || !icon) return;
    const own = { href: link.href, type: link.type };
    const draw = () =>
      Object.assign(link, { href: tabIconOf(branded, icon.querySelector('img')) ?? own.href, type: '' });
    draw();
    icon.addEventListener('load', draw, true);
    return () => {
      icon.removeEventListener('load', draw, true);
      Object.assign(link, own);
    };
  }, [branded]);

  return (
    <>
      <title>{current ? `${current.name} · ${title}` : title}</title>
      {/* Copied to the tab, so that a switch needs no image that the page does not have. */}
      <span ref={model} className="sr-only">
        {branded && <AppIcon of={branded} />}
      </span>
    </>
  );
}
