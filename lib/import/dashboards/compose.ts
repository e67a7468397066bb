import { ownWidget } from '../../catalogue/labels';
import { withoutAbsent } from '../../catalogue/labels/labels';
import { isRecord } from '../../config/values/fields';
import type { GivenFile } from '../reading/given-file';
import type { Format } from '../reading/intake';
import { quoted } from '../source';
import { recordOf, textOf } from '../values';
import { eachOnBoard, type Board } from './board';
import { isUnfilled } from './compose-file/interpolate';
import { whyNoWebApp } from './compose-file/no-web-app';
import { readService, type Service } from './compose-file/service';
import { addressAt, Stack } from './compose-file/whereabouts';

const MAX_SERVICES = 1000;
const HOST_PLACEHOLDER = 'DOCKER_HOST_NAME';
const SERVICE_KEYS = ['image', 'build', 'extends', 'ports', 'labels', 'container_name', 'environment'];
const LOOPBACK = /^(127\.[\d.]+|\[::1\])$/;

const servicesIn = (value: unknown) => recordOf(recordOf(value).services);

const isCompose = (value: unknown) =>
  Object.values(servicesIn(value)).some((service) => isRecord(service) && SERVICE_KEYS.some((key) => key in service));

function whyNotOffered(service: Service, stack: Stack): string | undefined {
  const { own, homepage } = service.labelled;
  if (own.isEnabled === false) return 'a label turns it off';
  const isAskedFor = own.names.length > 0 || homepage.href;
  const why = isAskedFor ? undefined : whyNoWebApp(service.image);
  if (why || stack.labelledAddress(service)) return why;
  const binding = stack.bindingOf(service);
  if (isUnfilled(binding?.host ?? '')) return 'the address that its port is bound to needs a placeholder’s value';
  if (binding)
    return binding.published ? undefined : 'its port on the host is not fixed, or needs a placeholder’s value';
  if (service.unfilled.length > 0) return 'its labels hold a placeholder without a value';
  if (/^(host|service:|container:)/.test(service.networkMode))
    return 'its port is not known or not published; a mullion.app.port label names it';
  return service.bindings.length > 0
    ? 'none of its published ports serves pages'
    : 'it publishes no port, and no label gives its address';
}

function addService(service: Service, stack: Stack, hostName: () => string, board: Board): void {
  const { labelled, known, unfilled, unseen } = service;
  const [what, path] = [`service ${quoted(service.name)}`, ['services', service.name]];
  const why = whyNotOffered(service, stack);
  if (why) return board.leaveOut(what, why, path);

  const binding = stack.bindingOf(service);
  const given = stack.labelledAddress(service);
  const { name, group, ...fields } = { ...labelled.homepage.app, ...labelled.own.app };
  delete fields.url;
  const isGuarded = labelled.isGuarded || stack.carrierOf(service).labelled.isGuarded || unseen.length > 0;
  const isPrivate = !given && LOOPBACK.test(binding?.host ?? '');
  const ports = [binding?.inner, binding?.published, Number(stack.routeOf(service)?.port) || undefined].flatMap(
    (port) => port ?? [],
  );
  const reading = ownWidget(labelled, [service.name, service.containerName], ports);
  const settings = withoutAbsent<unknown>({
    icon: known?.icon,
    color: known?.color,
    health_url: given ? undefined : known?.healthPath,
    ...(!given && known?.settings),
    // Only that machine could reach it.
    ...(isPrivate && { min_role: 'admin' }),
    ...fields,
    // Mullion's proxy would go round the guard, or pass it for everyone.
    ...(isGuarded && { proxy: false, open_mode: 'new_tab' }),
  });
  const index = board.source.apps.length;
  board.addTile(
    {
      name: name ?? known?.name ?? service.name,
      url: given ?? (binding && addressAt(binding.host ?? hostName(), binding, service)),
      group: textOf(group) ?? known?.group,
      hidden: service.hasLostRule ? 'a label with its access rule has a placeholder without a value' : undefined,
      unused: [],
      settings,
    },
    path,
  );
  // Among the settings it would lose its key.
  if (reading) Object.assign(recordOf(board.source.apps[index]), { widget: reading.widget });

  const report = (names: string[], reason: string) =>
    names.length > 0 && board.leaveOut(`${names.slice(0, 30).join(', ')} of ${what}`, reason, path);
  const { domain, site, group: look } = labelled.own;
  report(
    [...labelled.unread, ...(labelled.homepage.widget && !reading ? ['homepage.widget.url'] : [])],
    'Mullion does not understand such a label',
  );
  report(unfilled, 'a placeholder has no value');
  report(unseen, 'what it brings in is not read');
  if (domain ?? Object.keys({ ...site, ...look })[0])
    report(['gateway and group labels'], 'only Docker discovery applies them');
}

function readCompose(value: unknown, overrides: unknown[], board: Board): void {
  const { placeholders } = board.intake;
  const all = servicesIn(value);
  const names = [...new Set([all, ...overrides.map(servicesIn)].flatMap((each) => Object.keys(each)))];
  if (names.length > MAX_SERVICES) board.leaveOut('further services', `a file may have ${MAX_SERVICES}`, ['services']);
  if (recordOf(value).include)
    board.leaveOut('include', 'give those files too, and each is read by itself', ['include']);
  const services = names.slice(0, MAX_SERVICES).map((name) =>
    readService(
      name,
      all,
      overrides.map((each) => servicesIn(each)[name]),
      placeholders,
    ),
  );
  const stack = new Stack(services);
  const named = services.map((service) => stack.hostNamedBy(service)).find(Boolean) ?? 'localhost';
  const hostName = () => placeholders.valueOf(HOST_PLACEHOLDER, named) ?? named;
  for (const service of services) addService(service, stack, hostName, board);
}

/** `compose.override.yaml` adds to `compose.yaml`. */
const stemOf = ({ name }: GivenFile) => name.replace(/(\.override)?\.ya?ml$/, '');
const isOverride = ({ name }: GivenFile) => /\.override\.ya?ml$/.test(name);

export const compose: Format = {
  name: 'Compose',
  matches: ({ value }) => isCompose(value),
  resembles: /^[ \t]+container_name:|^services:[ \t]*\r?\n[ \t]+[\w.-]+:[ \t]*\r?$/m,
  read(files, intake) {
    const stems = new Set(files.filter((file) => !isOverride(file)).map(stemOf));
    const overrides = files.filter((file) => isOverride(file) && stems.has(stemOf(file)));
    for (const file of files.filter((each) => !overrides.includes(each))) {
      const own = overrides.filter((each) => stemOf(each) === stemOf(file)).map(({ value }) => value);
      void eachOnBoard((value, board) => readCompose(value, own, board), 'compose')([file], intake);
    }
  },
};
