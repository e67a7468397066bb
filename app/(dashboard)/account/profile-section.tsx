import { accessApi, type Account } from '@/app/_account/api';
import { describePending } from '@/app/_account/pending';
import { ProfileFields } from '@/app/_account/person-fields';
import { useSave } from '@/app/_client/queries';
import { Form, FormFooter } from '@/app/_ui/form/form';
import { useStoredForm } from '@/app/_ui/form/use-stored-form';
import { Notice } from '@/app/_ui/notice';
import { Card, Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';

export function ProfileSection({ account }: { account: Account }) {
  const save = useSave();
  const form = useStoredForm({ display_name: account.display_name ?? '', email: account.email ?? '' });
  return (
    <Section title="Profile">
      <Form
        form={form}
        onSubmit={(entered) => save(accessApi.account.update(entered)).then(() => toast.success('Saved'))}
      >
        <Card>
          <ProfileFields />
          {account.pending && (
            <Notice>
              You asked for {describePending(account.pending)}. That waits for an admin to confirm it, and until then
              apps see no change.
            </Notice>
          )}
          <FormFooter action="Save" />
        </Card>
      </Form>
    </Section>
  );
}
