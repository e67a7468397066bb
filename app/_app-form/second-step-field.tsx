import { useSettings } from '@/app/_client/queries';
import { SwitchField } from '@/app/_ui/form/fields';

export function SecondStepField({ name = 'require_second_step' }: { name?: string }) {
  const holdsForAdmins = useSettings().auth.require_second_step.some((whom) => whom !== 'outside');
  const caveat = holdsForAdmins
    ? ''
    : ' An admin’s password can switch this off, so require one from admins too, under Security.';
  return <SwitchField name={name} label="Require a second step" hint={`A passkey or a code.${caveat}`} />;
}
