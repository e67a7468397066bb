import { machineAnswer } from '@/lib/config/api/machine';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  { id: 'getMachine', tag: 'Widgets', summary: "Read the machine's CPU, memory and disks", answer: machineAnswer },
  async ({ machine }) => (await machine()).read(),
);
