import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/app/_ui/dialog';
import { Notice } from '@/app/_ui/notice';
import { startOver } from './api';

/** The session has ended by now, so every way out of it leads to the sign-in. */
export function LeftOutDialog({ notes }: { notes: string[] }) {
  const leave = () => void startOver();
  return (
    <Dialog narrow title="Restored, but not all of it" onClose={leave}>
      <DialogBody>
        {notes.map((note) => (
          <Notice key={note} tone="warning">
            {note}
          </Notice>
        ))}
      </DialogBody>
      <DialogFooter>
        <Button variant="primary" onClick={leave}>
          Continue
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
