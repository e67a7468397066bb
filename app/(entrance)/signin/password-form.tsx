'use client';

import { useState } from 'react';
import { useForm } from 'react-hook-form';
import { CodeField } from '@/app/_account/code-fields';
import { signInWithPassword } from '@/app/_client/session';
import { Button } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/form/fields';
import { Form, FormError, SubmitButton } from '@/app/_ui/form/form';
import { leaveFor } from '../leave';

const BLANK = { username: '', password: '', code: '' };

export function PasswordForm({ returnTo }: { returnTo: string }) {
  const form = useForm({ defaultValues: BLANK });
  const [needsCode, setNeedsCode] = useState(false);

  async function submit({ username, password, code }: typeof BLANK) {
    if (needsCode && !code.trim()) return form.setError('code', { message: 'This is required.' });
    if ((await signInWithPassword(username, password, code)) === 'needs_code') setNeedsCode(true);
    else await leaveFor(returnTo);
  }

  function startOver() {
    form.reset();
    setNeedsCode(false);
  }

  return (
    <Form form={form} onSubmit={submit} className="grid gap-4">
      {needsCode ? (
        <CodeField />
      ) : (
        <>
          <TextField
            name="username"
            label="Username"
            autoComplete="username webauthn"
            autoCapitalize="none"
            autoFocus
          />
          <TextField name="password" label="Password" type="password" autoComplete="current-password" />
        </>
      )}
      <FormError />
      <SubmitButton>Sign in</SubmitButton>
      {needsCode && (
        <Button variant="ghost" onClick={startOver}>
          Use another account
        </Button>
      )}
    </Form>
  );
}
