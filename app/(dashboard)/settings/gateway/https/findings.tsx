import clsx from 'clsx';
import { CircleAlert, CircleCheck, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const LEVELS = {
  good: { icon: CircleCheck, label: 'Good', className: 'text-accent' },
  doubt: { icon: TriangleAlert, label: 'Warning', className: 'text-warning' },
  fault: { icon: CircleAlert, label: 'Failed', className: 'text-danger' },
  waiting: { icon: LoaderCircle, label: 'Waiting', className: 'text-muted animate-spin' },
};

export function Findings({ children }: { children: ReactNode }) {
  return (
    <ul aria-live="polite" className="grid grid-cols-1 gap-2">
      {children}
    </ul>
  );
}

export function Finding({ level, children }: { level: keyof typeof LEVELS; children: ReactNode }) {
  const { icon: Icon, label, className } = LEVELS[level];
  return (
    <li className="flex gap-2.5">
      <Icon role="img" aria-label={label} className={clsx('mt-0.5', className)} />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </li>
  );
}
