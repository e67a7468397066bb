import { expect, test } from 'vitest';
import { SERVICE_TYPES } from '../config/dashboard/widget-types';
import { CATALOGUE, findInCatalogue } from '.';
import { SERVICES, widgetTypeOf } from './widgets';

test.each(SERVICE_TYPES)('the catalogue leads to the widget %s', (type) => {
  const entry = CATALOGUE.find(({ name }) => name === SERVICES[type].name);
  expect(widgetTypeOf(entry?.name)).toBe(type);
});

test.each([
  ['overseerr', 'seerr'],
  ['jellyseerr', 'seerr'],
  ['forgejo', 'gitea'],
  ['jenkins', undefined],
  ['an unknown app', undefined],
])('%s has the widget %s', (name, type) => {
  expect(widgetTypeOf(findInCatalogue({ name })?.name)).toBe(type);
});
