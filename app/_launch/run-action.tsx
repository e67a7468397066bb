import { request } from '@/app/_client/request';
import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/app/_ui/dialog';
import type { App } from '@/lib/config';
import type { ActionResult } from '@/lib/actions';
import { OVER_APPS, toast } from './app-toasts';
import { drawDetached } from './detached';

/** A double click must not open the garage door and close it again. */
const underWay = new Set<string>();

function confirm({ name }: App): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (isConfirmed: boolean) => () => {
      remove();
      resolve(isConfirmed);
    };
    const remove = drawDetached(
      <Dialog narrow title={`Run ${name}?`} onClose={answer(false)}>
        <DialogBody>
          <p className="text-muted">Mullion sends its request at once, and cannot take it back.</p>
        </DialogBody>
        <DialogFooter>
          <Button onClick={answer(false)}>Cancel</Button>
          <Button variant="primary" onClick={answer(true)}>
            Run
          </Button>
        </DialogFooter>
      </Dialog>,
    );
  });
}

/** A failure is shown even where toasts are off, since silence would pass for success. */
async function send({ slug, name, http_action_show_toast: showsToast }: App): Promise<void> {
  const id = showsToast ? toast.loading(`Running ${name}`, OVER_APPS) : undefined;
  const { ok, message } = await request<ActionResult>('POST', `apps/${slug}/action`, {}).catch((error: Error) => ({
    ok: false,
    message: error.message,
  }));
  const options = { ...OVER_APPS, id, description: message };
  if (!ok) toast.error(`${name} failed`, { ...options, duration: 10_000 });
  else if (showsToast) toast.success(`${name} is done`, options);
}

export async function runAction(app: App): Promise<void> {
  if (underWay.has(app.slug)) return;
  underWay.add(app.slug);
  if (!app.http_action_confirm || (await confirm(app))) await send(app);
  underWay.delete(app.slug);
}
