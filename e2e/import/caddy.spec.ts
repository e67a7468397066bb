import { hashSync } from 'bcryptjs';
import { runProxy } from '../behind/front-proxies';
import { expect, test } from '../support';
import { AUTHORIZATION, caddyfileFrom, STEMS } from './caddy-files';
import { choicesFrom, compare, launchWithImport, launchWitnesses, questionsFor } from './oracle';

test('whatever Caddy refuses, the sites from its file refuse too, and most of the rest is served alike', async () => {
  const choices = choicesFrom();
  const witnesses = await launchWitnesses(3);
  const { text, hosts } = caddyfileFrom(choices, { ...witnesses, hash: hashSync('open sesame', 4) }, 60);
  // The manual's snippets set the plain port only if they begin with a plain site.
  const caddy = await runProxy('Caddy', () => `http://first.test {\n}\n${text}`);
  const { mullion, report } = await launchWithImport('Caddyfile', text);
  try {
    const questions = hosts.flatMap((host) => questionsFor(choices, host, STEMS, 30));
    const result = await compare({ port: caddy.port, authorization: AUTHORIZATION }, mullion, questions);
    await test.info().attach('Caddyfile', { body: `${text}\n${report}` });
    // With `/app` taken off `/appx`, Caddy 2.6 sends a path with no slash. That 400 is the backend's, and no refusal.
    expect(result.opened.filter(({ status }) => status !== 400)).toEqual([]);
    expect(Math.min(result.refused, result.served)).toBeGreaterThan(questions.length / 6);
    expect(result.alike / result.served).toBeGreaterThan(0.65);
  } finally {
    await Promise.all([caddy.stop(), mullion.dispose(), witnesses.stop()]);
  }
});
