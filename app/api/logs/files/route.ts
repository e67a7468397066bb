import { logFilesAnswer } from '@/lib/config/api/log';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listLogFiles',
    tag: 'Monitoring',
    summary: 'List the log files, and say whether lines were dropped',
    answer: logFilesAnswer,
  },
  ({ logFiles }) => logFiles.overview(),
);
