import { lineOf } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { SelectField, SwitchField, TextareaField, TextField } from '@/app/_ui/form/fields';
import { KeyValueField } from '@/app/_ui/form/row-fields';
import { useSettings } from '@/app/_client/queries';
import { runsScripts, useAnswerValue, type Kind } from './answer-values';

/** Empty for the site's own answer, and like `paths.0.` for a path's. */
interface At {
  at: string;
}

export const KIND_NAMES: Record<Kind, string> = {
  site: 'The site’s own answer',
  backend: 'An app',
  redirect: 'A redirect',
  folder: 'A folder of files',
  status: 'A fixed status',
};

const REDIRECTS = [
  { value: '308', label: '308: permanent' },
  { value: '307', label: '307: temporary' },
  { value: '301', label: '301: permanent, as a GET' },
  { value: '302', label: '302: temporary, as a GET' },
  { value: '303', label: '303: see other' },
];

const BALANCES = [
  { value: 'round_robin', label: 'In turn' },
  { value: 'least_connections', label: 'To the least busy' },
  { value: 'sticky', label: 'Keep each browser to one' },
];

function RootField({ at, label }: At & { label: string }) {
  const { local_paths } = useSettings().server;
  const hint = local_paths.length
    ? `Under ${local_paths.join(' or ')}.`
    : 'First name its parent in server.local_paths, in the config file.';
  return <TextField name={`${at}root`} label={label} placeholder="/srv/www/site" autoCapitalize="none" hint={hint} />;
}

function BackendFields({ at }: At) {
  const isFastCgi = runsScripts(useAnswerValue(at, 'backend_url'));
  return (
    <>
      <TextField
        name={`${at}backend_url`}
        label="Backend"
        placeholder="nas:3000"
        autoCapitalize="none"
        hint="Or unix:/run/app.sock, or fastcgi://php:9000. Several, with spaces between, share the requests."
      />
      {isFastCgi && <RootField at={at} label="Folder of the scripts" />}
    </>
  );
}

function RedirectFields({ at }: At) {
  return (
    <>
      <TextField
        name={`${at}redirect.to`}
        label="Redirect to"
        placeholder="https://example.com"
        autoCapitalize="none"
      />
      <SelectField name={`${at}redirect.status`} label="Kind of redirect" options={REDIRECTS} />
      <SwitchField name={`${at}redirect.keep_path`} label="Keep the path and the query" />
    </>
  );
}

function FolderFields({ at }: At) {
  return (
    <>
      <RootField at={at} label="Folder" />
      <SwitchField name={`${at}spa`} label="Single-page app" hint="A page that is not there gets index.html." />
    </>
  );
}

function StatusFields({ at }: At) {
  return (
    <>
      <TextField name={`${at}respond`} label="Status" inputMode="numeric" />
      <TextareaField
        name={`${at}respond_body`}
        label="Text"
        rows={2}
        hint="Plain text, JSON or a page. May be empty."
      />
    </>
  );
}

const FIELDS = { backend: BackendFields, redirect: RedirectFields, folder: FolderFields, status: StatusFields };

export function AnswerFields({ at }: At) {
  const kind = useAnswerValue(at, 'kind');
  const Fields = kind !== 'site' && FIELDS[kind];
  const options = Object.entries(KIND_NAMES).flatMap(([value, label]) =>
    at || value !== 'site' ? { value, label } : [],
  );
  return (
    <>
      <SelectField name={`${at}kind`} label="Answer with" options={options} />
      {Fields && <Fields at={at} />}
    </>
  );
}

function ScriptOptions({ at }: At) {
  return (
    <>
      <TextField
        name={`${at}fastcgi.scripts`}
        label="Endings of scripts"
        placeholder=".php .cgi"
        hint="Left empty, executable programs are run too. Other files are sent as they are."
      />
      <TextField
        name={`${at}fastcgi.root`}
        label="The folder, as the FastCGI server sees it"
        placeholder="/var/www/html"
        hint="Where it runs in another container."
      />
      <KeyValueField name={`${at}fastcgi.params`} label="Variables for scripts" noun="variable" />
    </>
  );
}

function HttpOptions({ at }: At) {
  return (
    <>
      <div className="grid grid-cols-1 items-start gap-3 sm:grid-cols-2">
        <TextField name={`${at}check.path`} label="Path to check" placeholder="/" autoCapitalize="none" />
        <TextField name={`${at}check.status`} label="Expected statuses" placeholder="Below 500" />
        <TextField name={`${at}check.fall`} label="Failures until down" placeholder="1" inputMode="numeric" />
        <TextField name={`${at}check.rise`} label="Passes until up" placeholder="1" inputMode="numeric" />
      </div>
      <TextField
        name={`${at}backend_ca`}
        label="Trust this CA file"
        placeholder="/certs/ca.pem"
        autoCapitalize="none"
      />
      <div className="grid grid-cols-1 items-start gap-3 sm:grid-cols-2">
        <TextField name={`${at}backend_cert`} label="Show this certificate" placeholder="/certs/client.pem" />
        <TextField name={`${at}backend_key`} label="With this key" placeholder="/certs/client.key" />
      </div>
    </>
  );
}

/** Only where the answer is a backend. */
export function BackendSection({ at }: At) {
  const [kind, address, balance] = [
    useAnswerValue(at, 'kind'),
    useAnswerValue(at, 'backend_url'),
    useAnswerValue(at, 'balance'),
  ];
  const [{ path }, ca] = [useAnswerValue(at, 'check'), useAnswerValue(at, 'backend_ca')];
  if (kind !== 'backend') return null;
  const isFastCgi = runsScripts(address);
  const sharing = balance !== 'round_robin' && BALANCES.find(({ value }) => value === balance)?.label;
  return (
    <Disclosure
      title={isFastCgi ? 'Scripts' : 'Checks and balancing'}
      summary={lineOf(sharing, path && `Checked at ${path}`, ca && 'Own CA') || 'As usual'}
    >
      <SelectField name={`${at}balance`} label="Share requests" options={BALANCES} />
      {isFastCgi ? <ScriptOptions at={at} /> : <HttpOptions at={at} />}
    </Disclosure>
  );
}
