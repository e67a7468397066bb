import { Link, Pin as PinIcon, PinOff } from 'lucide-react';
import { deepLink } from '@/app/_client/urls';
import { reportFailure } from '@/app/_launch/report';
import type { MenuItem } from '@/app/_ui/menu';
import type { Pin } from '@/lib/config/entities/preferences';
import { usePins } from './use-pins';

/** Plain HTTP, as on a home network, has no `navigator.clipboard`. */
function copyByCommand(text: string): void {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!isCopied) throw new Error(`The browser refused to copy ${text}`);
}

async function copyLink(link: string): Promise<void> {
  const address = location.origin + deepLink(link);
  if (isSecureContext) await navigator.clipboard.writeText(address);
  else copyByCommand(address);
  const { toast, OVER_APPS } = await import('@/app/_launch/app-toasts');
  toast.success('Link copied', OVER_APPS);
}

/** What both an app's menu and the palette offer for a link. */
export function usePageActions() {
  const { canPin, isPinned, toggle } = usePins();
  return {
    pinning: (pin: Pin | undefined, what = ''): MenuItem[] => {
      if (!pin || !canPin) return [];
      const [verb, icon] = isPinned(pin.link) ? ['Unpin', PinOff] : ['Pin', PinIcon];
      return [{ label: `${verb} ${what}`.trim(), icon, onSelect: () => toggle(pin) }];
    },
    copying: (link: string): MenuItem => ({
      label: 'Copy link',
      icon: Link,
      onSelect: () => void copyLink(link).catch(reportFailure),
    }),
  };
}
