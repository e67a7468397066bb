import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { useFieldArray, useWatch } from 'react-hook-form';
import { SecondStepField } from '@/app/_app-form/second-step-field';
import { countOf, lineOf, ROLE_CHOICES } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { ChoiceField } from '@/app/_ui/form/choice-fields';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { KeyValueField, ListField } from '@/app/_ui/form/row-fields';
import { IconButton } from '@/app/_ui/icon-button';
import { SignInNotices } from './access-sections';
import { AnswerFields, BackendSection, KIND_NAMES } from './answer-fields';
import { LimitFields } from './limit-fields';
import { pathValuesOf, type PathValues, type SiteValues } from './values';

function SignInRules({ at }: { at: string }) {
  return (
    <>
      <SignInNotices />
      <ChoiceField name={`${at}min_role`} label="Lowest role" choices={ROLE_CHOICES} />
      <ListField name={`${at}allowed_groups`} label="Only these user groups" noun="user group" placeholder="family" />
      <SecondStepField name={`${at}require_second_step`} />
      <ListField name={`${at}trusted_networks`} label="No sign-in from these networks" noun="trusted network" />
    </>
  );
}

function PathCard({ index, isBlank }: { index: number; isBlank: boolean }) {
  const [isNew] = useState(isBlank);
  const at = `paths.${index}.`;
  const values = useWatch({ name: `paths.${index}` }) as PathValues | undefined;
  if (!values) return null;
  const { path, kind, require_auth, allowed_ips, rate_limit } = values;
  const limits = lineOf(
    allowed_ips.length > 0 && countOf(allowed_ips.length, 'network'),
    rate_limit.requests && 'Rate limit',
  );
  return (
    <Disclosure
      title={path.slice(0, 28) || 'New path'}
      summary={lineOf(kind !== 'site' && KIND_NAMES[kind], require_auth && 'Sign-in', limits)}
      startsOpen={isNew}
    >
      <TextField name={`${at}path`} label="Path" placeholder="/admin" autoCapitalize="none" autoFocus={isNew} />
      <AnswerFields at={at} />
      <SwitchField name={`${at}require_auth`} label="Require sign-in here" />
      {require_auth && <SignInRules at={at} />}
      <div className="grid grid-cols-1 gap-2">
        <Disclosure title="Limits here" summary={limits || 'The site’s'}>
          <LimitFields at={at} />
        </Disclosure>
        <BackendSection at={at} />
        <Disclosure title="Matching and headers">
          <SwitchField name={`${at}exact`} label="Only this very path" hint="Not what lies below it." />
          <SwitchField name={`${at}prefix`} label="Also longer names" hint="/admin then holds /administrator too." />
          <SwitchField name={`${at}strip_path`} label="Take the path off" hint="The answer gets only the rest." />
          <KeyValueField name={`${at}response_headers`} label="Headers for visitors" noun="header here" />
        </Disclosure>
      </div>
    </Disclosure>
  );
}

export function PathsSection() {
  const { fields, append, remove } = useFieldArray<SiteValues, 'paths'>({ name: 'paths' });
  return (
    <Disclosure title="Sub-paths" summary={fields.length ? countOf(fields.length, 'sub-path') : 'None'}>
      <p className="text-muted text-xs">A path can have an answer of its own, and rules on top of the site’s.</p>
      {fields.map(({ id, path }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`sub-path ${index + 1}`}
          className="grid grid-cols-[1fr_auto] items-start gap-1.5"
        >
          <PathCard index={index} isBlank={!path} />
          <IconButton icon={X} label={`Remove sub-path ${index + 1}`} onClick={() => remove(index)} />
        </div>
      ))}
      <Button size="small" className="w-fit" onClick={() => append(pathValuesOf(), { shouldFocus: false })}>
        <Plus /> Add sub-path
      </Button>
    </Disclosure>
  );
}
