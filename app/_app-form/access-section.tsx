import { useSettings } from '@/app/_client/queries';
import { countOf, lineOf, ROLE_CHOICES } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { ChecksField, ChoiceField } from '@/app/_ui/form/choice-fields';
import { ListField } from '@/app/_ui/form/row-fields';
import { Notice } from '@/app/_ui/notice';
import { BypassRules } from './bypass-rules';
import { SecondStepField } from './second-step-field';
import { useAppValue } from './use-app-value';

function useSummary(): string {
  const { roles, users } = useAppValue('access');
  const names = [...useAppValue('allowed_groups'), ...roles, ...users];
  const restricted = useAppValue('min_role') !== 'user' || names.length > 0;
  const { length } = useAppValue('auth_bypass');
  const isTwoStep = useAppValue('require_second_step');
  return lineOf(
    restricted ? 'Restricted' : 'Every user',
    isTwoStep && 'Second step',
    length > 0 && countOf(length, 'bypass rule'),
  );
}

export function AccessSection() {
  const isOpen = useSettings().auth.method === 'none';
  const proxy = useAppValue('proxy');
  const isAction = useAppValue('open_mode') === 'http_action';
  return (
    <Disclosure title="Access" summary={useSummary()}>
      {isOpen && <Notice tone="warning">Sign-in is off, so these rules hold nobody back until it is on.</Notice>}
      {!proxy && <Notice>Without the proxy, these rules only hide the app. Its own address stays reachable.</Notice>}
      <ChoiceField
        name="min_role"
        label="Lowest role"
        choices={ROLE_CHOICES}
        hint="A person must pass every rule that is set here. Admins always do."
      />
      <ListField
        name="allowed_groups"
        label="Only these user groups"
        noun="user group"
        placeholder="family"
        hint="Being in one of them is enough."
      />
      <ListField name="access.users" label="Only these people" noun="username" />
      <ChecksField
        name="access.roles"
        label="Or anyone with these roles"
        choices={ROLE_CHOICES}
        hint="With no people and no roles, this rule is not set."
      />
      {(proxy || isAction) && <SecondStepField />}
      {proxy && <BypassRules />}
    </Disclosure>
  );
}
