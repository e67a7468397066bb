import * as z from 'zod';
import { findInCatalogue } from '../catalogue';
import { appSchema, resolveAddress, type App } from '../config';
import type { proposal } from '../config/api/doctor';
import { validate } from '../config/validate';
import type { Client } from '../http/client';
import { callOn, codeOf, type Call } from './call';
import { checkSecureContext, GENERAL_CHECKS, isSecureContext, UNPROXIED_CHECKS } from './embedding';
import type { Finding } from './finding';
import { checkCertificate, checkForwardedHeaders, checkStatus, explainUnreachable } from './reach';

export type { Finding };

const NO_ADDRESS: Finding = {
  problem: 'unreachable',
  severity: 'fault',
  title: 'It has no address',
  text: 'Its address needs an environment variable that is not set.',
};

async function examine(app: App, client: Client): Promise<{ call?: Call; findings: Finding[] }> {
  const url = resolveAddress(app.url);
  if (!url) return { findings: [NO_ADDRESS] };
  let call: Call;
  try {
    call = await callOn(app, url);
  } catch (error) {
    return { findings: [await explainUnreachable(app, url, error)] };
  }

  const isFramed = app.open_mode === 'iframe';
  const checks = isFramed ? [...(app.proxy ? [] : UNPROXIED_CHECKS), ...GENERAL_CHECKS] : [];
  const asked = await Promise.all([
    checkCertificate(app, url),
    call.leavesFor ? undefined : checkStatus(app, url, call),
    checkForwardedHeaders(app, url, call, client.address),
    isFramed && !isSecureContext(client) && codeOf(app, call).then((code) => checkSecureContext(code, url)),
  ]);
  const findings = [...asked, ...checks.map((check) => check({ app, url, call, client }))].filter(
    (finding) => !!finding,
  );
  return { call, findings: findings.sort((a, b) => a.severity.localeCompare(b.severity)) };
}

/** Why an app may not work, faults first. */
export const diagnose = async (app: App, client: Client): Promise<Finding[]> => (await examine(app, client)).findings;

/** What can be told of an app from its address alone. */
export type Proposal = Omit<z.output<typeof proposal>, 'settings' | 'findings'> & {
  settings: Partial<App>;
  findings: Finding[];
};

const isMendedByAddress = ({ severity, problem, fix }: Finding) =>
  severity === 'fault' && problem !== 'off-site' && fix?.changes.url;

export async function propose(typed: unknown, client: Client, mayMend = true): Promise<Proposal> {
  const app = validate(appSchema, { name: 'New app', url: typed });
  const { call, findings } = await examine(app, client);
  const mended = findings.find(isMendedByAddress)?.fix?.changes.url;
  if (mended && mayMend) return propose(mended, client, false);
  if (!call) return { url: app.url, reachable: false, proxy: true, settings: {}, findings };

  const known = findInCatalogue({ name: call.page.name, title: call.page.title });
  const rejection = await checkForwardedHeaders({ ...app, proxy: true }, call.url, call, client.address);
  return {
    url: app.url,
    reachable: true,
    name: known?.name ?? call.page.name,
    icon: known?.icon ?? { type: 'favicon' },
    proxy: findings.some(({ fix }) => fix?.changes.proxy),
    settings: { ...known?.settings, ...rejection?.fix?.changes },
    findings,
  };
}
