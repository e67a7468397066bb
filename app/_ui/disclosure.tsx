import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface DisclosureProps {
  title: string;
  /** What is inside, or its state, in a few words. */
  summary?: string;
  startsOpen?: boolean;
  children: ReactNode;
}

export function Disclosure({ title, summary, startsOpen, children }: DisclosureProps) {
  return (
    <details open={startsOpen} className="rounded-control min-w-0 border">
      <summary className="rounded-control hover:bg-hover flex h-10 list-none items-center gap-2 px-3 select-none [&::-webkit-details-marker]:hidden">
        <ChevronRight className="text-muted transition-transform [[open]>summary>&]:rotate-90" />
        <span className="shrink-0 font-medium">{title}</span>
        <span className="text-muted ml-auto truncate pl-2 text-xs">{summary}</span>
      </summary>
      <div className="grid grid-cols-1 gap-4 px-3 pt-2 pb-4">{children}</div>
    </details>
  );
}
