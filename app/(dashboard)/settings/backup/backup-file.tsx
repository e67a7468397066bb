import { Download, Upload } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { Notice } from '@/app/_ui/notice';
import { ActionRow, Card } from '@/app/_ui/page-parts';
import { download, restoreFile } from './api';

export function BackupFile({ onLeftOut }: { onLeftOut: (notes: string[]) => void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [isDownloading, setDownloading] = useState(false);
  const [file, setFile] = useState<File>();

  return (
    <Card>
      <ActionRow text="One file with your apps, users, settings, icons, certificates and keys.">
        <Button onClick={() => setDownloading(true)}>
          <Download /> Download backup
        </Button>
      </ActionRow>
      <ActionRow text="Replace everything here with a backup. The file is checked first.">
        <Button onClick={() => picker.current?.click()}>
          <Upload /> Restore from file
        </Button>
      </ActionRow>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          setFile(target.files?.[0]);
          target.value = '';
        }}
      />
      {isDownloading && (
        <FormDialog
          narrow
          title="Download a backup"
          action="Download"
          values={{ passphrase: '', again: '' }}
          onSubmit={download}
          onClose={() => setDownloading(false)}
        >
          <TextField
            name="passphrase"
            label="Passphrase"
            type="password"
            autoComplete="new-password"
            hint="Optional. Without one, whoever has the file has your keys. A lost one cannot be recovered."
          />
          <TextField name="again" label="Once more" type="password" autoComplete="new-password" />
        </FormDialog>
      )}
      {file && (
        <FormDialog
          narrow
          title="Restore this backup?"
          action="Restore"
          values={{ passphrase: '' }}
          onSubmit={({ passphrase }) => restoreFile(file, passphrase).then(onLeftOut)}
          onClose={() => setFile(undefined)}
        >
          <Notice tone="warning">
            {file.name} replaces everything here, and everyone signs in again with the passwords it holds. The present
            state is kept as a snapshot.
          </Notice>
          <TextField name="passphrase" label="Passphrase" type="password" hint="If the backup has one." />
        </FormDialog>
      )}
    </Card>
  );
}
