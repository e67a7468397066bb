import { TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';

/** Those that a site and a path both have. `at` is like `paths.0.` for a path's. */
export function LimitFields({ at }: { at: string }) {
  return (
    <>
      <ListField
        name={`${at}allowed_ips`}
        label="Only from these networks"
        noun="allowed network"
        placeholder="192.168.1.0/24"
        hint="Nobody else gets in, signed in or not."
      />
      <div className="grid grid-cols-1 items-end gap-3 sm:grid-cols-3">
        <TextField
          name={`${at}rate_limit.requests`}
          label="Requests per visitor"
          placeholder="No limit"
          inputMode="numeric"
        />
        <TextField name={`${at}rate_limit.per`} label="In each" placeholder="1m" />
        <TextField name={`${at}rate_limit.burst`} label="More in a burst" placeholder="0" inputMode="numeric" />
      </div>
      <div className="grid grid-cols-1 items-start gap-3 sm:grid-cols-2">
        <TextField name={`${at}max_body`} label="Largest upload" placeholder={at ? 'The site’s' : 'No limit'} />
        <TextField name={`${at}timeout`} label="Wait for an answer" placeholder={at ? 'The site’s' : '30s'} />
      </div>
    </>
  );
}
