import { expect, test } from 'vitest';
import { localMounts } from './disks';

test('only writable local file systems are disks', () => {
  const table = String.raw`overlay / overlay rw,relatime 0 0
proc /proc proc rw 0 0
/dev/sda2 /etc/hosts ext4 rw 0 0
/dev/sda2 /data ext4 rw,relatime 0 0
/dev/sda1 /boot/efi vfat rw 0 0
/dev/loop0 /mnt/image squashfs ro 0 0
/dev/sdb1 /mnt/My\040Films xfs rw 0 0
tank/photos /tank/photos zfs rw 0 0
nas:/export /mnt/nas nfs4 rw 0 0
`;
  expect(localMounts(table)).toEqual([
    { disk: '/dev/sda2', path: '/data' },
    { disk: '/dev/sdb1', path: '/mnt/My Films' },
    { disk: 'tank', path: '/tank/photos' },
  ]);
});
