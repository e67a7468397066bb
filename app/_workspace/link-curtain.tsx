import { headers } from 'next/headers';

/**
 * The server cannot see a deep link, so it always draws the overview. This runs ahead of the first paint, and lets
 * CSS hide the overview until hydration has read the link.
 */
export async function LinkCurtain() {
  const nonce = /'nonce-([^']+)'/.exec((await headers()).get('content-security-policy') ?? '')?.[1];
  return (
    <script
      nonce={nonce}
      suppressHydrationWarning
    >{`document.currentScript.toggleAttribute('data-linked', !!location.hash)`}</script>
  );
}
