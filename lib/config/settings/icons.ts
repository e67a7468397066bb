import { address } from '../values/address';
import { fields, flag } from '../values/fields';

export const iconSettings = fields({
  /** Whether the server may fetch Dashboard Icons. Without them, the Simple Icon of the same name is drawn. */
  dashboard: flag.default(true),
  /** A copy of the Dashboard Icons repository: `svg/`, `png/`, `webp/` and `tree.json`. */
  dashboard_url: address.default('https://cdn.jsdelivr.net/gh/homarr-labs/dashboard-icons'),
});
