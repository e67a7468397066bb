import { refused } from '../failure';
import type { Recipe } from '../recipe';

export const qbittorrent: Recipe = {
  interval: '5s',
  session: {
    async open(service) {
      const form = { username: '{username}', password: '{password}' };
      const { status, text } = await service.send({ path: '/api/v2/auth/login', form });
      if (status === 401 || status === 403 || text === 'Fails.') throw refused();
      return {};
    },
  },
  asks: { path: '/api/v2/transfer/info' },
  fields: [
    { label: 'Down', value: 'dl_info_speed', unit: 'bytes/s' },
    { label: 'Up', value: 'up_info_speed', unit: 'bytes/s' },
  ],
};
