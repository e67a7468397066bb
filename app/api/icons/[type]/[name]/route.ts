import * as z from 'zod';
import { groupsFor } from '@/app/_server/views';
import { ADMINS, may, maySee } from '@/lib/access/decide';
import { iconSet } from '@/lib/config/api/icons';
import { anyText } from '@/lib/config/api/shapes';
import { homeIconOwner } from '@/lib/config/dashboard/home-icon';
import { iconName, isGlyphSet } from '@/lib/config/dashboard/icon-files';
import { Refusal } from '@/lib/config/refusal';
import { adminRoute, userRoute, type KnownCall } from '../../../route-wrappers';

/** Beyond the bundled sets, only an admin gets an icon that is not on an app or a group in their sight. */
async function findIcon({ request, params: { type, name }, identity, store, icons }: KnownCall<'type' | 'name'>) {
  const apps = store.snapshot.apps.filter((app) => maySee(identity, app));
  const groups = [...groupsFor(identity, store.snapshot), homeIconOwner(store.snapshot.settings.navigation)];
  if (type === 'app' || type === 'group') {
    const owner = type === 'app' ? apps.find(({ slug }) => slug === name) : groups.find((group) => group.name === name);
    return owner && (await icons()).fetchedFor(owner);
  }

  const set = iconSet.safeParse(type).data;
  const variant = new URL(request.url).searchParams.get('variant')?.slice(0, 32);
  const isOpen = isGlyphSet(set) || may(identity, ADMINS);
  const owner = [...apps, ...groups].find(
    ({ icon }) => icon && icon.type === set && iconName(icon) === name && icon.variant === variant,
  );
  if (!set || !(isOpen || owner)) return;
  const icon = await (await icons()).named(set, name.slice(0, 255), variant);
  if (icon || !owner || set === 'custom') return icon;
  // An imported name is often a guess. That no set has it is no fault of the request, and initials show.
  return (await (await icons()).standIn(set, name, owner.name)) ?? 'none';
}

export const GET = userRoute(
  {
    id: 'getIcon',
    tag: 'Icons',
    summary: 'Fetch an icon from a set, or that of an app or a group',
    params: { type: iconSet.or(z.enum(['app', 'group'])), name: anyText },
    query: z.object({ variant: anyText.optional() }),
    answer: 'image/*',
  },
  async (call) => {
    const icon = await findIcon(call);
    if (!icon) throw new Refusal('missing', 'There is no such icon.');
    if (icon === 'none') return new Response(null, { status: 204 });
    const headers = { 'content-type': icon.mediaType, 'cache-control': `private, max-age=${icon.maxAgeMs / 1000}` };
    return new Response(new Uint8Array(icon.bytes), { headers });
  },
);

export const DELETE = adminRoute(
  {
    id: 'deleteIcon',
    tag: 'Icons',
    summary: 'Delete an upload that no app or group uses',
    params: { type: z.literal('custom'), name: anyText },
  },
  async ({ params: { type, name }, store, icons }) => {
    if (type !== 'custom') throw new Refusal('invalid', 'Only an upload can be deleted.');
    const { apps, groups, settings } = store.snapshot;
    const user = [...apps, ...groups, homeIconOwner(settings.navigation)].find(
      ({ icon }) => icon?.type === type && iconName(icon) === name,
    );
    if (user) throw new Refusal('clash', `"${user.name.trim()}" has this icon. Give it another first.`);
    await (await icons()).removeUpload(name);
  },
);
