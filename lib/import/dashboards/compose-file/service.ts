import { findInCatalogue } from '../../../catalogue';
import { readLabels } from '../../../catalogue/labels';
import { isProxyVariable } from '../../../catalogue/labels/nginx-proxy';
import type { Placeholders } from '../../reading/placeholders';
import { listOf, recordOf, textOf } from '../../values';
import { interpolate, isUnfilled } from './interpolate';
import { bindingsIn } from './ports';

type Fields = Record<string, unknown>;

const MAX_PORTS = 100;
const MAX_LABELS = 500;
const MAX_EXTENDS = 8;
const OURS = /^(mullion|muximux|homepage)\./;
const PROXIES = /^(traefik\.|caddy|VIRTUAL_)/i;
/** Their values are not used, and are often secrets. */
const ONLY_NAMES = /^traefik\..*(middlewares|\.tls\.)|^caddy.*\.(?!(\d+_)?(reverse_proxy|handle|route)[^.]*$)[^.]+$/i;
const RULE = /\.(min_role|allowed_groups)$/;
const BRACES = /\uE000([\w.-]+)\uE001/g;

/** From a map, or from a list of `key=value`. */
function pairsIn(value: unknown): [string, string][] {
  if (!Array.isArray(value)) return Object.entries(recordOf(value)).map(([key, each]) => [key, textOf(each) ?? '']);
  return value.map((line) => {
    const [key = '', text = ''] = (textOf(line) ?? '').split(/=(.*)/s);
    return [key.trim(), text.trim()];
  });
}

/** A service and those of the same file that it extends, the furthest first. */
function layersOf(service: unknown, all: Fields): Fields[] {
  const layers = [recordOf(service)];
  for (const { extends: base } of layers) {
    const name = textOf(base) ?? (recordOf(base).file ? undefined : textOf(recordOf(base).service));
    if (name && layers.length < MAX_EXTENDS) layers.push(recordOf(all[name]));
  }
  return layers.reverse();
}

function labelsIn(layers: Fields[], fill: (text: string) => string, placeholders: Placeholders) {
  const given = layers
    .flatMap(({ labels, deploy }) => [...pairsIn(recordOf(deploy).labels), ...pairsIn(labels)])
    .filter(([key]) => OURS.test(key) || PROXIES.test(key));
  const labels = new Map<string, string>();
  const unfilled: string[] = [];
  for (const [written, template] of given.slice(0, MAX_LABELS)) {
    const key = fill(written);
    const text = ONLY_NAMES.test(key) ? template : fill(template);
    // Braces are Homepage's placeholders, and caddy-docker-proxy's templates.
    const value = text.replace(BRACES, (_, name: string) =>
      OURS.test(key) ? (placeholders.valueOf(name) ?? '${}') : `{{${name}}}`,
    );
    const isLost = isUnfilled(value) && !ONLY_NAMES.test(key);
    if (isLost) unfilled.push(written.slice(0, 100));
    if (!isLost || !OURS.test(key)) labels.set(key, value);
  }
  return { labels: Object.fromEntries(labels), unfilled, isCut: given.length > MAX_LABELS };
}

/** `overrides` are the service's entries in override files. */
export function readService(name: string, all: Fields, overrides: unknown[], placeholders: Placeholders) {
  const layers = [...layersOf(all[name], all), ...overrides.map(recordOf)];
  const fill = (text: string) => interpolate(text, placeholders);
  const last = (key: string) => layers.map((layer) => textOf(layer[key])).findLast(Boolean) ?? '';
  // Nobody should be asked for a tag.
  const image = fill(
    last('image')
      .slice(0, 500)
      .replace(/^((?:[^:$]|\$\{[^}]*\}|:\d+\/)*):.*/, '$1'),
  );
  const variables = layers.flatMap(({ environment }) => pairsIn(environment)).filter(([key]) => isProxyVariable(key));
  const { labels, unfilled, isCut } = labelsIn(layers, fill, placeholders);
  const ports = layers.flatMap((layer) => listOf(layer.ports)).slice(0, MAX_PORTS);
  const unseen = [
    ...(layers.some((layer) => recordOf(layer.extends).file) ? ['extends'] : []),
    ...(layers.some((layer) => layer.label_file) ? ['label_file'] : []),
    ...(isCut ? [`labels beyond ${MAX_LABELS}`] : []),
  ];
  const containerName = last('container_name');
  return {
    name,
    containerName,
    image,
    known: findInCatalogue({ image, name }) ?? findInCatalogue({ name: containerName }),
    labelled: readLabels(labels, Object.fromEntries(variables.map(([key, value]) => [key, fill(value)]))),
    bindings: ports.flatMap((entry) => bindingsIn(entry, fill)),
    networkMode: fill(last('network_mode')),
    /** Labels whose placeholders have no value. */
    unfilled,
    hasLostRule: unfilled.some((key) => RULE.test(key)),
    /** Keys that bring in labels which cannot be seen. */
    unseen,
  };
}

export type Service = ReturnType<typeof readService>;
