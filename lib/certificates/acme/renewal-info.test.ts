import { expect, onTestFinished, test } from 'vitest';
import { launchBackend } from '../../../e2e/support/backend';
import { askRenewalInfo, certificateId } from './renewal-info';

/** RFC 9773's worked example, from its Appendix A and section 4.1. */
const EXAMPLE = `-----BEGIN CERTIFICATE-----
MIIBQzCB66ADAgECAgUAh2VDITAKBggqhkjOPQQDAjAVMRMwEQYDVQQDEwpFeGFt
cGxlIENBMCIYDzAwMDEwMTAxMDAwMDAwWhgPMDAwMTAxMDEwMDAwMDBaMBYxFDAS
BgNVBAMTC2V4YW1wbGUuY29tMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEeBZu
7cbpAYNXZLbbh8rNIzuOoqOOtmxA1v7cRm//AwyMwWxyHz4zfwmBhcSrf47NUAFf
qzLQ2PPQxdTXREYEnKMjMCEwHwYDVR0jBBgwFoAUaYhba4dGQEHhs3uEe6CuLN4B
yNQwCgYIKoZIzj0EAwIDRwAwRAIge09+S5TZAlw5tgtiVvuERV6cT4mfutXIlwTb
+FYN/8oCIClDsqBklhB9KAelFiYt9+6FDj3z4KGVelYM5MdsO3pK
-----END CERTIFICATE-----
`;
const ID = 'aYhba4dGQEHhs3uEe6CuLN4ByNQ.AIdlQyE';
const [start, end] = ['2021-01-03T00:00:00Z', '2021-01-07T01:00:00.5+01:00'];

async function ask(info: object, status = 200) {
  const ca = await launchBackend(({ url }, response) => {
    if (url === '/') return response.end(JSON.stringify({ newOrder: '/new', renewalInfo: `${ca.origin}/ari/` }));
    response.writeHead(url === `/ari/${ID}` ? status : 400, { 'retry-after': 'Sun, 03 Jan 2021 00:00:00 GMT' });
    response.end(JSON.stringify(info));
  });
  onTestFinished(ca.stop);
  return askRenewalInfo(ca.origin, EXAMPLE, new AbortController().signal);
}

test('the identifier keeps the zero byte in front of a serial number', () => {
  expect(certificateId(EXAMPLE)).toBe(ID);
});

test('the window and Retry-After are read, and an explanation that is no web page is dropped', async () => {
  expect(await ask({ suggestedWindow: { start, end }, explanationURL: 'javascript:void 0' })).toEqual({
    window: { start: Date.parse(start), end: Date.parse(end) },
    askAt: Date.parse(start),
  });
});

test.each([
  [{ suggestedWindow: { start, end: start } }, 200, 'no valid window'],
  [{ suggestedWindow: { start: 'soon', end } }, 200, 'no valid window'],
  [{}, 404, 'status 404'],
])('%j with status %i is no advice', async (info, status, cause) => {
  await expect(ask(info, status)).rejects.toThrow(cause);
});
