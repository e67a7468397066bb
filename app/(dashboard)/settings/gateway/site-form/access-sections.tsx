import { BypassRules } from '@/app/_app-form/bypass-rules';
import { SecondStepField } from '@/app/_app-form/second-step-field';
import { useSettings } from '@/app/_client/queries';
import { countOf, lineOf, ROLE_CHOICES } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { ChoiceField } from '@/app/_ui/form/choice-fields';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';
import { Notice } from '@/app/_ui/notice';
import { LimitFields } from './limit-fields';
import { hasSignIn, useSiteValue } from './values';

export function SignInNotices() {
  const { auth, server } = useSettings();
  return (
    <>
      {auth.method === 'none' && (
        <Notice tone="warning">Sign-in is off, so this holds nobody back until it is on.</Notice>
      )}
      {!server.tls.domain && !server.public_url && (
        <Notice>Set the dashboard’s domain too, so that visitors can be sent there to sign in.</Notice>
      )}
    </>
  );
}

function SignInRules() {
  return (
    <>
      <SignInNotices />
      <ChoiceField name="min_role" label="Lowest role" choices={ROLE_CHOICES} />
      <ListField name="allowed_groups" label="Only these user groups" noun="user group" placeholder="family" />
      <SecondStepField />
      <TextField name="app_name" label="Also apply the rules of this app" hint="An app’s name or slug." />
      <ListField
        name="trusted_networks"
        label="No sign-in from these networks"
        noun="trusted network"
        placeholder="192.168.1.0/24"
      />
      <BypassRules />
    </>
  );
}

export function SignInSection() {
  const [isRequired, paths] = [useSiteValue('require_auth'), useSiteValue('paths')];
  return (
    <Disclosure title="Sign-in" summary={isRequired ? 'Required' : 'Not required'}>
      <SwitchField name="require_auth" label="Require sign-in" hint="Visitors use their Mullion account." />
      {isRequired && <SignInRules />}
      {hasSignIn({ require_auth: isRequired, paths }) && (
        <SwitchField
          name="basic_auth"
          label="Take app passwords"
          hint="For calendar, file and phone apps. People make them under My account."
        />
      )}
    </Disclosure>
  );
}

export function LimitsSection() {
  const { length } = useSiteValue('allowed_ips');
  const { requests, per } = useSiteValue('rate_limit');
  const clientCa = useSiteValue('client_ca');
  const summary = lineOf(
    length > 0 && countOf(length, 'network'),
    requests && `${requests} in ${per}`,
    clientCa && 'Client certificate',
  );
  return (
    <Disclosure title="Limits" summary={summary || 'None'}>
      <LimitFields at="" />
      <TextField
        name="client_ca"
        label="Require a client certificate from"
        autoCapitalize="none"
        hint="A file of CA certificates, or “internal” for the local CA."
      />
      {clientCa && (
        <TextField
          name="client_name_header"
          label="Tell the backend its name in"
          placeholder="X-Client-Name"
          autoCapitalize="none"
          hint="A header. Whatever a visitor sends under that name is dropped."
        />
      )}
    </Disclosure>
  );
}
