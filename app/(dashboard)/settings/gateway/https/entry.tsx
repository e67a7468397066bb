import { Lock } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useState } from 'react';
import { useSettings } from '@/app/_client/queries';
import { Button } from '@/app/_ui/button';
import { ActionRow, Card } from '@/app/_ui/page-parts';
import { useTrial } from './api';
import { HttpsStatus } from './status';

const Guide = dynamic(() => import('./guide').then((module) => module.Guide));

function Invitation({ onAccept }: { onAccept: () => void }) {
  const { public_url } = useSettings().server;
  const trial = useTrial().data;
  const offer = public_url?.startsWith('https:')
    ? `Another proxy serves the dashboard at ${public_url}. Mullion can serve HTTPS itself.`
    : 'Give the dashboard a name and a certificate. Nothing is saved until your browser has reached it there.';
  return (
    <Card>
      <ActionRow text={trial ? `${trial.domain} is being tried. Nothing has been saved yet.` : offer}>
        <Button variant="primary" onClick={onAccept}>
          <Lock /> {trial ? 'Go on with HTTPS' : 'Turn on HTTPS'}
        </Button>
      </ActionRow>
    </Card>
  );
}

export function HttpsEntry() {
  const { tls } = useSettings().server;
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      {tls.domain || tls.cert ? <HttpsStatus domain={tls.domain} /> : <Invitation onAccept={() => setOpen(true)} />}
      <Suspense>{isOpen && <Guide onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
