import { X } from 'lucide-react';
import { buttonClass } from '@/app/_ui/button';
import { IconButton } from '@/app/_ui/icon-button';

interface Props {
  name: string;
  start: string;
  /** On another origin, a page that does not greet the dashboard could be either. */
  isSure: boolean;
  onDismiss: () => void;
}

/** Sign-in pages such as plex.tv's refuse to be framed, and their headers are not ours to strip. */
export function OffSiteBar({ name, start, isSure, onDismiss }: Props) {
  return (
    <div
      role="status"
      className="bg-raised absolute inset-x-0 top-0 flex flex-wrap items-center gap-3 border-b px-4 py-2"
    >
      <p className="flex-1">
        {name} {isSure ? 'went on to' : 'shows a file, or'} another site, which may refuse to be shown in a frame.
      </p>
      <a href={start} target="_blank" rel="noreferrer" className={buttonClass({ size: 'small' })}>
        Continue in a new tab
      </a>
      <IconButton icon={X} label="Dismiss" onClick={onDismiss} />
    </div>
  );
}
