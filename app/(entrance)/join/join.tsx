'use client';

import { useEffect, useState } from 'react';
import { useForm } from 'react-hook-form';
import { PasskeyButton } from '@/app/_account/passkey-button';
import { makePasskey, nameForPasskey } from '@/app/_account/passkeys';
import { checkRepeated, NewPasswordField, RepeatPasswordField } from '@/app/_account/person-fields';
import { request } from '@/app/_client/request';
import { ownUrl } from '@/app/_client/urls';
import { TextField } from '@/app/_ui/form/fields';
import { Form, FormError, SubmitButton } from '@/app/_ui/form/form';
import { Notice } from '@/app/_ui/notice';
import { Skeleton } from '@/app/_ui/skeleton';
import type { Link } from '@/lib/config/entities/link';
import { Entrance } from '../entrance';
import { leaveFor } from '../leave';
import { Or } from '../or';

type Offer = Pick<Link, 'kind' | 'username'> & { token: string };

function JoinForm({ kind, username = '', token }: Offer) {
  const form = useForm({ defaultValues: { username, password: '', repeated: '' } });
  const holder = () => ({ token, username: form.getValues('username').trim() || undefined });
  const accept = (credentials: object) =>
    request('PUT', 'auth/link', { ...holder(), ...credentials }).then(() => leaveFor(ownUrl('/')));

  function withPassword(entered: { password: string; repeated: string }) {
    checkRepeated(entered);
    return accept({ password: entered.password });
  }

  async function withPasskey() {
    if (!holder().username) return form.setError('username', { message: 'This is required.' });
    await accept({ passkey: await makePasskey('auth/link/options', holder()), passkey_name: nameForPasskey() });
  }

  return (
    <Form form={form} onSubmit={withPassword} className="grid grid-cols-1 gap-4">
      <TextField
        name="username"
        label="Username"
        autoComplete="username"
        autoCapitalize="none"
        readOnly={username !== ''}
        autoFocus={!username}
      />
      {kind === 'invitation' && (
        <>
          <PasskeyButton run={withPasskey}>Join with a passkey</PasskeyButton>
          <Or />
        </>
      )}
      <NewPasswordField label={kind === 'reset' ? 'New password' : 'Password'} />
      <RepeatPasswordField />
      <FormError />
      <SubmitButton>{kind === 'reset' ? 'Set password' : 'Join with a password'}</SubmitButton>
    </Form>
  );
}

/** Where an invitation or a reset link leads. Its token is the fragment, so opening it uses nothing up. */
export function Join({ title }: { title: string }) {
  const [offer, setOffer] = useState<Offer | Error>();

  useEffect(() => {
    function read() {
      const token = location.hash.slice(1);
      const reading = token
        ? request<Offer>('POST', 'auth/link', { token })
        : Promise.reject(new Error('This link is incomplete. Copy all of it.'));
      reading.then((found) => setOffer({ ...found, token }), setOffer);
    }
    read();
    addEventListener('hashchange', read);
    return () => removeEventListener('hashchange', read);
  }, []);

  if (!offer || offer instanceof Error) {
    return (
      <Entrance title={title} lead="One sign-in for all your apps.">
        {offer ? <Notice tone="danger">{offer.message}</Notice> : <Skeleton rows={2} />}
      </Entrance>
    );
  }
  const [heading, lead] =
    offer.kind === 'reset'
      ? ['Choose a new password', `For your account at ${title}.`]
      : [`Join ${title}`, 'You are invited. Choose how you will sign in.'];
  return (
    <Entrance title={heading} lead={lead}>
      <JoinForm key={offer.token} {...offer} />
    </Entrance>
  );
}
