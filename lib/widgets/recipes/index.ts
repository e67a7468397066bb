import type { ServiceType } from '../../config/dashboard/widget-types';
import type { Widget } from '../../config/entities/widget';
import type { Recipe } from '../recipe';
import { qbittorrent } from './downloads';
import { sonarr } from './media-managers';

const RECIPES: Record<ServiceType, Recipe> = { sonarr, qbittorrent };

/** A user's own widget is a recipe of one request. */
export function recipeFor({ type, path = '/', fields = [] }: Widget): Recipe {
  if (type === 'json') return { interval: '30s', basic: true, asks: { path }, fields };
  return fields.length > 0 ? { ...RECIPES[type], fields } : RECIPES[type];
}
