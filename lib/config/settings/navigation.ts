import { choice, fields, flag, integer, text } from '../values/fields';

const width = text(16)
  .regex(/^\d+(\.\d+)?(px|rem|em)?$/, 'must be a length such as 220px')
  .overwrite((length) => length.replace(/\d$/, '$&px'));

export const navigationSettings = fields({
  position: choice(['top', 'left', 'right', 'bottom', 'floating']).default('left'),
  width: width.default('220px'),
  auto_hide: flag.default(false),
  show_labels: flag.default(true),
  show_logo: flag.default(true),
  show_splash_on_startup: flag.default(false),
  dynamic_tab_branding: flag.default(false),
  /** How many frames stay alive. 0 means no limit. */
  max_open_tabs: integer(0, 1000).default(0),
});
