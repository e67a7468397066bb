import { useQuery } from '@tanstack/react-query';
import { request } from '@/app/_client/request';
import type { HttpsExtras, HttpsOrder, HttpsPlace, HttpsTrial } from '@/lib/config/api/https';

export const isAwaited = ({ certificate }: HttpsTrial): boolean =>
  Boolean(certificate && (certificate.busy || certificate.state === 'pending'));

/** The server keeps the trial, so it outlives a reload, or a browser's restart after a root was installed. */
export const useTrial = () =>
  useQuery({
    queryKey: ['https-trial'],
    queryFn: () => request<HttpsTrial | null>('GET', 'https/trial'),
    staleTime: 0,
    refetchOnMount: true,
    refetchInterval: ({ state }) => (state.data && isAwaited(state.data) ? 500 : state.data ? 10_000 : false),
  });

export const trialApi = {
  begin: (place: HttpsPlace) => request<HttpsTrial>('POST', 'https/trial', place),
  order: (order: HttpsOrder) => request<HttpsTrial>('POST', 'https/order', order),
  finish: (extras: HttpsExtras) => request<undefined>('POST', 'https/finish', extras),
  abandon: () => request<undefined>('DELETE', 'https/trial'),
};
