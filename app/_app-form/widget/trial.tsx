import { useMutation } from '@tanstack/react-query';
import { PlugZap } from 'lucide-react';
import { useFormContext } from 'react-hook-form';
import { request } from '@/app/_client/request';
import { Button } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { WidgetView } from '@/app/_widgets/widget-view';
import type { WidgetTrial as Trial } from '@/lib/config/api/widget';
import { changesOf, type AppValues } from '../values';
import { ValuePicker } from './value-picker';

/** Reads the widget as the form has it, without saving. */
export function WidgetTrial({ slug }: { slug?: string }) {
  const { getValues } = useFormContext<AppValues>();
  const { mutate, isPending, data, error } = useMutation({
    async mutationFn() {
      const { url, widget, proxy, proxy_mode, proxy_headers, proxy_skip_tls_verify, proxy_legacy_tls } =
        changesOf(getValues());
      const reach = { proxy, proxy_mode, proxy_headers, proxy_skip_tls_verify, proxy_legacy_tls };
      return request<Trial>('POST', 'widgets/test', { slug, url, widget, ...reach });
    },
  });
  const problem = error?.message ?? data?.error;

  return (
    <>
      <Button className="w-fit" busy={isPending} onClick={() => mutate()}>
        {!isPending && <PlugZap />} Test
      </Button>
      {problem && <Notice tone="warning">{problem}</Notice>}
      {!problem && !!data?.fields.length && (
        <div role="status" aria-label="What the widget shows" className="rounded-card border p-1.5">
          <WidgetView reading={data} />
        </div>
      )}
      {data?.sample !== undefined && <ValuePicker sample={data.sample} />}
    </>
  );
}
