/**
 * The script that runs first in every document and worker of a proxied app.
 * The server wraps the bundle as `(function mullionBoot(mullionSettings) { … })({ … })`.
 */
import { OWN_FOLDER } from '../rewrite/protocol';
import { installAttributes, rawAttribute } from './attributes';
import { installBlobs } from './blobs';
import { installDynamicCode } from './code';
import { createContext, type Context, type Settings } from './context';
import { installCookies } from './cookies';
import { installHandOver, joinDashboard } from './dashboard';
import { installDeclarations } from './declarations';
import { cureFrozenFades } from './fade-in';
import { memberOf, type Member } from './family';
import { hideDashboard, installBlankWindows } from './frames';
import { installHistory, installNavigation } from './history';
import { installLinkParts } from './links';
import { attachListeners, keepListeners } from './listeners';
import { installAddressReaders } from './location';
import { installElementText, installMarkup } from './markup';
import { installNamedStores } from './named-stores';
import { installNotifications } from './notifications';
import { observeDocument } from './observer';
import { installKeeping, letServiceWorkersRun } from './own-service-workers';
import { installPdfs, watchPdfs } from './pdfs';
import { installCaches, installFetch, installStreams, installXhr } from './requests';
import { installRuntime, registerDocument } from './runtime';
import { installServiceWorkers, installServiceWorkerScope } from './service-workers';
import { installStorage } from './storage';
import { installStyles } from './styles';
import { installTargets } from './targets';
import { installWorkers } from './workers';
import { installWriting } from './writing';

declare const mullionSettings: Settings;
declare const mullionBoot: () => void;

const EVERYWHERE = [
  installAddressReaders,
  installDynamicCode,
  installFetch,
  installCaches,
  installXhr,
  installStreams,
  installBlobs,
  installWorkers,
  installNotifications,
  installServiceWorkerScope,
];

const IN_WINDOWS = [
  installHistory,
  installNavigation,
  installCookies,
  installAttributes,
  installLinkParts,
  installMarkup,
  installWriting,
  installElementText,
  installStyles,
  installDeclarations,
  keepListeners,
  installHandOver,
];

/** An origin of its own does for the app what these would. */
const ON_A_SHARED_ORIGIN = { everywhere: [installNamedStores], inWindows: [installStorage, installServiceWorkers] };
const ON_ITS_OWN = { everywhere: [installKeeping], inWindows: [letServiceWorkersRun] };

function enterDocument(context: Context, member: Member): void {
  registerDocument(context, member);
  attachListeners();
  observeDocument(context);
  watchPdfs();
  cureFrozenFades();
}

function start(): void {
  const context = createContext(mullionSettings);
  const member = installRuntime(context);
  const { everywhere, inWindows } = context.mount.isolated ? ON_ITS_OWN : ON_A_SHARED_ORIGIN;
  for (const install of [...EVERYWHERE, ...everywhere]) install(context);
  if (typeof document === 'undefined') return;

  for (const install of [...IN_WINDOWS, ...inWindows]) install(context);
  installTargets(context, member);
  installPdfs(context, member);
  installBlankWindows(context, () => `(${String(mullionBoot)})(${JSON.stringify(mullionSettings)})`);
  joinDashboard(context, member);
  hideDashboard(member);
  let entered: Document | undefined;
  member.enterDocument = () => {
    if (entered !== document) enterDocument(context, member);
    entered = document;
  };
  member.enterDocument();
}

// A frame keeps its first, blank window for the document that follows, and with it our wrappers.
const running = memberOf(self, mullionSettings.mount.prefix);
if (running) running.enterDocument?.();
else start();

// Hydration expects the page as the app's server wrote it.
const tag = globalThis.document?.currentScript;
if (tag && rawAttribute(tag, 'src')?.includes(OWN_FOLDER)) tag.remove();
