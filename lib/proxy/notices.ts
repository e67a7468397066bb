import { sendNotice, type Notice } from '../http/notice';
import type { Passage } from '../pipeline/door';
import type { Trail } from '../pipeline/records/trail';
import { pathsOf } from '../pipeline/webdav';
import { belongsToApp } from '../rewrite/url-map';
import type { Route } from './route';

export const NO_SUCH_APP: Notice = {
  status: 404,
  title: 'No app here',
  cause: 'No app that you may open has this address.',
  cure: 'An admin can check its slug, its proxy switch and its access rules in the settings.',
};

export const NO_SERVICE_WORKERS: Notice = {
  status: 403,
  title: 'Service worker refused',
  cause: 'A proxied app’s service worker would serve pages that were never rewritten.',
};

export function keepToItsPaths(passage: Passage, { app, mount }: Route, trail: Trail): boolean {
  if (pathsOf(passage).every((path) => belongsToApp(mount, path))) return false;
  trail.noteFailure(passage, 'outside its paths');
  sendNotice(passage, {
    status: 404,
    title: `Not part of ${app.name}`,
    cause: 'This path lies outside the ones that the app is confined to.',
    cure: 'If the app needs it, add it to the app’s proxy paths.',
  });
  return true;
}
