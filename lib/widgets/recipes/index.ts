import type { ServiceType } from '../../config/dashboard/widget-types';
import type { Widget } from '../../config/entities/widget';
import type { Recipe } from '../recipe';
import * as downloads from './downloads';
import * as home from './home';
import * as machines from './machines';
import * as mediaManagers from './media-managers';
import { glances, grafana, netdata, prometheus, uptimekuma, uptimeKumaPage } from './monitoring';
import * as network from './network';
import * as players from './players';

const RECIPES: Record<ServiceType, Recipe> = {
  ...mediaManagers,
  ...players,
  ...downloads,
  ...network,
  ...machines,
  ...{ uptimekuma, prometheus, grafana, glances, netdata },
  ...home,
};

/** A user's own widget is a recipe of one request. */
export function recipeFor({ type, path, fields = [] }: Widget): Recipe {
  if (type === 'json') return { interval: '30s', basic: true, asks: { path: path ?? '/' }, fields };
  const recipe = type === 'uptimekuma' && path ? uptimeKumaPage(path) : RECIPES[type];
  return fields.length > 0 ? { ...recipe, fields } : recipe;
}
