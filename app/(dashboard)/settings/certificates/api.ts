import { useQuery } from '@tanstack/react-query';
import { request } from '@/app/_client/request';
import { useRead } from '@/app/_client/use-read';
import type { ClientBundle } from '@/lib/certificates/client-bundle';
import type { Authority, CertificateStatus } from '@/lib/config/api/certificates';

export const useCertificates = () =>
  useQuery({
    queryKey: ['certificates'],
    queryFn: () => request<CertificateStatus[]>('GET', 'certificates'),
    refetchOnMount: 'always',
    refetchInterval: ({ state }) => (state.data?.some(({ busy }) => busy) ? 1000 : 10_000),
  });

export const useAuthority = () =>
  useRead('authority', () => request<Authority | null>('GET', 'certificates/authority'));

export const renew = (domain: string) => request<undefined>('POST', 'certificates/renew', { domain });

export const issueForClient = (order: { name: string; days: string }) =>
  request<ClientBundle>('POST', 'certificates/clients', order);
