import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useWatch } from 'react-hook-form';
import { useSettings } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { countOf, lineOf, shortSize, shortTime } from '@/app/_client/text';
import { ownUrl } from '@/app/_client/urls';
import { buttonClass } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { SelectField, SwitchField, TextField } from '@/app/_ui/form/fields';
import { ListRow } from '@/app/_ui/list';
import { LoadedList } from '@/app/_ui/loaded';
import { Notice } from '@/app/_ui/notice';
import type { LogFile, LogFilesAnswer } from '@/lib/config/api/log';
import type { AccessFormat } from '@/lib/config/settings/logs';
import { REFRESH_MS } from '../gateway/queries';
import { SettingsForm } from '../settings-form';

const FORMATS: { value: AccessFormat; label: string }[] = [
  { value: 'json', label: 'JSON lines' },
  { value: 'combined', label: 'Combined' },
  { value: 'vhost_combined', label: 'Combined, with the site’s name first' },
];

function FormatField() {
  const isOn = useWatch({ name: 'logs.access_file' }) as boolean;
  return isOn && <SelectField name="logs.access_format" label="Format of the access log" options={FORMATS} />;
}

function Trouble({ problem, dropped }: LogFilesAnswer) {
  const loss = dropped > 0 && `${countOf(dropped, 'line')} could not be written since Mullion started.`;
  if (!problem) return loss && <Notice tone="warning">{loss}</Notice>;
  return (
    <Notice tone="danger">
      The log files are behind. {problem} {loss} Writing goes on by itself once that is mended.
    </Notice>
  );
}

function FileRow({ name, bytes, at }: LogFile) {
  return (
    <ListRow title={name} detail={lineOf(shortSize(bytes), shortTime(at))}>
      <a
        href={ownUrl(`/api/logs/files/${name}`)}
        download
        aria-label={`Download ${name}`}
        data-tooltip="Download"
        className={buttonClass({ variant: 'ghost', size: 'icon' })}
      >
        <Download />
      </a>
    </ListRow>
  );
}

export function LogFiles() {
  const { logs } = useSettings();
  const kept = lineOf(logs.server_file && 'Server log', logs.access_file && 'Access log');
  const { data, error, refetch } = useQuery({
    queryKey: ['log files'],
    queryFn: () => request<LogFilesAnswer>('GET', 'logs/files'),
    refetchInterval: kept !== '' && REFRESH_MS,
    gcTime: 0,
  });

  return (
    <div className="grid grid-cols-1 gap-3">
      {data && <Trouble {...data} />}
      <Disclosure title="Log files" summary={kept || 'Off'}>
        <SettingsForm values={{ logs }}>
          <SwitchField
            name="logs.server_file"
            label="Write the server log to a file"
            hint="Its level and format are set under General."
          />
          <SwitchField
            name="logs.access_file"
            label="Write the access log to a file"
            hint="It holds visitors’ addresses, and what they asked for."
          />
          <FormatField />
          <TextField
            name="logs.max_size"
            label="Size limit"
            hint="For all files together, such as 100MB or 2GB. Beyond it, the oldest are deleted."
          />
        </SettingsForm>
        <LoadedList query={{ data: data?.files, error, refetch }} empty="No files yet. Switch a log on to keep it.">
          {(file) => <FileRow key={file.name} {...file} />}
        </LoadedList>
        {data && <p className="text-muted text-xs wrap-anywhere">The folder is {data.folder}. Backups leave it out.</p>}
      </Disclosure>
    </div>
  );
}
