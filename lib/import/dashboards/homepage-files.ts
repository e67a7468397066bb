// People drop Homepage's whole folder. Some keys of its other files are Muximux's too.
import { isRecord } from '../../config/values/fields';
import type { GivenFile } from '../reading/given-file';
import { listOf, recordOf } from '../values';

const SETTINGS =
  /^(layout|providers|headerStyle|startUrl|cardBlur|quicklaunch|hideVersion|statusStyle|useEqualHeights|fullWidth|iconStyle|showStats|hideErrors|disableCollapse)$/;
const INFO_WIDGETS =
  /^(resources|search|datetime|greeting|logo|glances|kubernetes|longhorn|openmeteo|openweathermap|weatherapi|stocks|unifi_console)$/;
/** A file with one of these is some other product's. */
const OTHERS = ['apps', 'groups', 'services', 'sections', 'appConfig', 'pageInfo', 'auth', 'navigation', 'subtitle'];

/** Its usual name, if the file is one of Homepage's that hold no apps. */
export function otherFileOfHomepage({ value, baseName }: GivenFile): string | undefined {
  const widgets = listOf(value).flatMap((entry) => Object.entries(recordOf(entry)));
  const areWidgets = widgets.some(([name]) => INFO_WIDGETS.test(name)) && !widgets.some(([, of]) => Array.isArray(of));
  if (areWidgets) return 'widgets.yaml';
  if (!isRecord(value) || OTHERS.some((key) => key in value)) return;

  const isNamed = (stem: string) => baseName.replace(/\.ya?ml$/, '') === stem;
  const servers = Object.values(value).map(recordOf);
  const areAll = (test: (server: Record<string, unknown>) => unknown) => servers.length > 0 && servers.every(test);
  const mayBeOurs = 'server' in value;
  if (areAll(({ socket, host, port }) => socket ?? (host && (isNamed('docker') || (port && !mayBeOurs)))))
    return 'docker.yaml';
  if (mayBeOurs) return;
  if (areAll(({ url, token, secret }) => url && token && secret)) return 'proxmox.yaml';
  if (isNamed('kubernetes') && 'mode' in value) return 'kubernetes.yaml';
  // Muximux's `theme` is a section.
  const hasLook = typeof value.theme === 'string' || (isNamed('settings') && 'title' in value);
  return hasLook || Object.keys(value).some((key) => SETTINGS.test(key)) ? 'settings.yaml' : undefined;
}
