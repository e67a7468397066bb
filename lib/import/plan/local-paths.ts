// Only the config file says which folders and sockets a site may use.
import type { Site } from '../../config';
import { answerFields, answersIn, type AnswerFields } from '../../config/entities/site-answer';
import { localPathsOf } from '../../config/entities/site-faults';
import type { Changes } from '../../config/validate';
import { liesUnder } from '../../config/values/local-path';
import type { Candidate } from './entries';

/** Stands in for an answer that was left out, so that no other answer takes its requests. */
const STAND_IN = { respond: 503, respond_body: 'This part of the site is not set up yet.' };

const CURE = 'lies outside server.local_paths. List its folder there, in the config file, and import again';

export const isStandIn = ({ respond_body }: AnswerFields): boolean => respond_body === STAND_IN.respond_body;

const withoutAnswer = (entry: Changes) =>
  Object.fromEntries(Object.entries(entry).filter(([key]) => !(key in answerFields)));

const straysOf = (site: Site, folders: readonly string[]) =>
  localPathsOf(site)
    .filter(({ local }) => !folders.some((folder) => liesUnder(local, folder)))
    .map(({ path }) => ({ key: path.join('.'), index: path[0] === 'paths' ? Number(path[1]) : undefined }));

/** Why nothing of the site would be left to serve. */
export function whyNotLocal(site: Site, folders: readonly string[]): string | undefined {
  const strays = straysOf(site, folders);
  const isKept = (index?: number) => !strays.some((stray) => stray.index === index);
  const serves = ({ backend_url, root }: AnswerFields) => backend_url.length > 0 || root !== undefined;
  if (!strays[0] || (isKept() && answersIn(site).length > 0 && (site.respond ?? 0) < 400)) return undefined;
  return site.paths.some((entry, index) => isKept(index) && serves(entry)) ? undefined : `its ${strays[0].key} ${CURE}`;
}

/** Closes each part whose folder or socket may not be used, with its rules still in place. Gives what is left out. */
export function closeStrayParts({ entry, values }: Candidate<Site>, folders: readonly string[]) {
  const strays = straysOf(entry, folders);
  const indexes = new Set(strays.map(({ index }) => index));
  if (indexes.has(undefined)) {
    for (const key of Object.keys(answerFields)) delete values[key];
    Object.assign(values, STAND_IN);
  }
  if (strays.some(({ index }) => index !== undefined))
    values.paths = entry.paths.map((each, index) =>
      indexes.has(index) ? { ...withoutAnswer(each), backend_url: [], ...STAND_IN } : each,
    );
  return strays.map(({ key }) => ({ key, why: `it ${CURE}. Until then that part answers 503` }));
}
