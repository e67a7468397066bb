import type { Icon } from '../values/icon';

/** The Overview entry's icon is served as a group's is. Names of groups are trimmed, so none has this one. */
export const homeIconOwner = ({ home_icon }: { home_icon?: Icon }) => ({ name: 'Overview ', icon: home_icon });
