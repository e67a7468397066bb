import { connection } from 'next/server';
import { getServices } from '@/lib/server/services';
import { Join } from './join';

export default async function JoinPage() {
  await connection();
  return <Join title={getServices().store.snapshot.settings.server.title} />;
}
