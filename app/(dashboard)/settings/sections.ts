import {
  Activity,
  AppWindow,
  DatabaseBackup,
  Container,
  FileBadge,
  FileUp,
  Folders,
  Globe,
  Keyboard,
  Palette,
  PanelLeft,
  ScrollText,
  ShieldCheck,
  SlidersHorizontal,
  Users,
} from 'lucide-react';

/** A section is a row here, a `page.tsx` at its path, and a list of its settings in `finder/setting-index.ts`. */
export const SECTIONS = [
  { group: 'Your apps', path: '/settings/apps', label: 'Apps', icon: AppWindow },
  { group: 'Your apps', path: '/settings/groups', label: 'App groups', icon: Folders },
  { group: 'Your apps', path: '/settings/health', label: 'Health checks', icon: Activity },
  { group: 'Your apps', path: '/settings/docker', label: 'Docker', icon: Container },
  { group: 'Your apps', path: '/settings/import', label: 'Import', icon: FileUp },
  { group: 'Dashboard', path: '/settings/appearance', label: 'Appearance', icon: Palette },
  { group: 'Dashboard', path: '/settings/navigation', label: 'Navigation', icon: PanelLeft },
  { group: 'Dashboard', path: '/settings/keys', label: 'Shortcuts', icon: Keyboard },
  { group: 'People and network', path: '/settings/users', label: 'Users', icon: Users },
  { group: 'People and network', path: '/settings/security', label: 'Security', icon: ShieldCheck },
  { group: 'People and network', path: '/settings/gateway', label: 'Gateway', icon: Globe },
  { group: 'People and network', path: '/settings/certificates', label: 'Certificates', icon: FileBadge },
  { group: 'Server', path: '/settings/general', label: 'General', icon: SlidersHorizontal },
  { group: 'Server', path: '/settings/backup', label: 'Backup', icon: DatabaseBackup },
  { group: 'Server', path: '/settings/logs', label: 'Logs', icon: ScrollText },
] as const;

export type SectionPath = (typeof SECTIONS)[number]['path'];
