import { Plus } from 'lucide-react';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { ApiError } from '@/app/_client/request';
import { countOf, lineOf, shortSize } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { ListField } from '@/app/_ui/form/row-fields';
import { List, ListRow } from '@/app/_ui/list';
import { Menu } from '@/app/_ui/menu';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import type { StreamStatus } from '@/lib/config/api/streams';
import type { Stream } from '@/lib/config/settings/streams';
import { ConfirmDelete } from '../confirm-delete';
import { useEditor } from '../use-editor';

const titleOf = ({ name, listen }: Stream) => name ?? listen;
const saveAll = (streams: Stream[]) => api.settings.update({ server: { streams } });

/** The server names a field by its place in the whole list. */
function inDialogTerms(error: unknown): never {
  if (!(error instanceof ApiError)) throw error;
  const fields = Object.entries(error.fields).map(([path, problem]) => [
    path.replace(/^server\.streams\.\d+\./, ''),
    problem,
  ]);
  throw Object.assign(error, { fields: Object.fromEntries(fields) as ApiError['fields'] });
}

function StreamDialog({ stream, onClose }: { stream?: Stream; onClose: () => void }) {
  const save = useSave();
  const { streams } = useSettings().server;

  async function submit(entered: Stream) {
    const index = streams.findIndex(({ listen }) => listen === stream?.listen);
    await save(saveAll(index === -1 ? [...streams, entered] : streams.with(index, entered))).catch(inDialogTerms);
    toast.success('Saved');
  }

  return (
    <FormDialog
      title={stream ? `Edit ${titleOf(stream)}` : 'Add a stream'}
      action={stream ? 'Save' : 'Add stream'}
      values={{ listen: '', backend: '', allowed_ips: [], ...stream, name: stream?.name ?? '' }}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField name="name" label="Name" placeholder="SSH to the NAS" />
      <div className="grid grid-cols-2 items-start gap-3">
        <TextField name="listen" label="Listen on" placeholder=":2222" autoCapitalize="none" />
        <TextField name="backend" label="Lead to" placeholder="nas:22" autoCapitalize="none" />
      </div>
      <ListField
        name="allowed_ips"
        label="Only from these networks"
        noun="allowed network"
        placeholder="192.168.1.0/24"
        hint="A stream has no sign-in. With no network here, anyone who reaches the port gets through."
      />
    </FormDialog>
  );
}

function Traffic({ connections, open, refused, bytesIn, bytesOut, problem }: StreamStatus) {
  const bytes = bytesIn + bytesOut > 0 && `${shortSize(bytesIn)} in, ${shortSize(bytesOut)} out`;
  return (
    <>
      <span className="block whitespace-normal tabular-nums">
        {lineOf(
          countOf(connections, 'connection'),
          open > 0 && `${open} open`,
          refused > 0 && `${refused} refused`,
          bytes,
        )}
      </span>
      {problem && <span className="text-danger block whitespace-normal">{problem}</span>}
    </>
  );
}

export function Streams({ statuses = [] }: { statuses?: StreamStatus[] }) {
  const { streams } = useSettings().server;
  const { task, add, edit, close, menuFor } = useEditor<Stream>();
  const addButton = (
    <Button size="small" onClick={add}>
      <Plus /> Add stream
    </Button>
  );

  function rowFor(stream: Stream) {
    const { listen, backend, allowed_ips } = stream;
    const status = statuses.find((each) => each.listen === listen);
    const detail = (
      <>
        {lineOf(`${listen} → ${backend}`, allowed_ips.length > 0 ? allowed_ips.join(', ') : 'Open to anyone')}
        {status && <Traffic {...status} />}
      </>
    );
    return (
      <ListRow key={listen} title={titleOf(stream)} detail={detail} onEdit={() => edit(stream)}>
        {status && (status.problem ? <Badge tone="danger">Down</Badge> : <Badge tone="accent">Listening</Badge>)}
        <Menu label={`Actions for ${titleOf(stream)}`} items={menuFor(stream)} />
      </ListRow>
    );
  }

  return (
    <Section title="TCP streams" action={streams.length > 0 && addButton}>
      {streams.length > 0 ? (
        <List>{streams.map(rowFor)}</List>
      ) : (
        <Card>
          <ActionRow text="A stream leads a port to SSH, a database or a game server.">{addButton}</ActionRow>
        </Card>
      )}
      {task?.kind === 'form' && <StreamDialog stream={task.item} onClose={close} />}
      {task?.kind === 'delete' && (
        <ConfirmDelete
          name={titleOf(task.item)}
          remove={() => saveAll(streams.filter(({ listen }) => listen !== task.item.listen))}
          onClose={close}
        >
          Its port closes at once, and so do its connections.
        </ConfirmDelete>
      )}
    </Section>
  );
}
