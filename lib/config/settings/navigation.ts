import { duration } from '../values/duration';
import { choice, decimal, fields, flag, integer, text } from '../values/fields';
import { iconSchema } from '../values/icon';

const width = text(16)
  .regex(/^\d+(\.\d+)?(px|rem|em)?$/, 'must be a length such as 220px')
  .overwrite((length) => length.replace(/\d$/, '$&px'));

/** It goes into a style as it is. */
const delay = duration({ min: '0s', max: '60s' }).regex(/^\d+(\.\d+)?m?s$/, 'must be in s or ms, such as 0.5s');

export const navigationSettings = fields({
  position: choice(['top', 'left', 'right', 'bottom', 'floating']).default('left'),
  width: width.default('220px'),
  auto_hide: flag.default(false),
  auto_hide_delay: delay.default('0.3s'),
  show_on_hover: flag.default(true),
  show_shadow: flag.default(true),
  floating_position: choice(['bottom-right', 'bottom-left', 'top-right', 'top-left']).default('bottom-right'),
  bar_style: choice(['grouped', 'flat']).default('grouped'),
  hide_sidebar_footer: flag.default(false),
  show_labels: flag.default(true),
  show_logo: flag.default(true),
  show_home_button: flag.default(true),
  home_icon: iconSchema.optional(),
  show_app_colors: flag.default(false),
  show_icon_background: flag.default(false),
  /** Muximux reads 0 as 1. */
  icon_scale: decimal(0, 3)
    .overwrite((scale) => scale || 1)
    .default(1),
  show_splash_on_startup: flag.default(false),
  dynamic_tab_branding: flag.default(false),
  /** How many frames stay alive. 0 means no limit. */
  max_open_tabs: integer(0, 1000).default(0),
});
