import type { SectionPath } from '../sections';
import { settingsAt, type Setting } from './setting-index';

const LONGEST_WAIT_MS = 10_000;
const LOOK_EVERY_MS = 30;

const CONTROLS = 'input, select, textarea, button, a';

const textOf = (element: Element) => element.getAttribute('aria-label') ?? element.textContent.trim();

/** The first thing that `look` gives. Someone who meanwhile goes elsewhere gives it nothing to find. */
async function waitFor<Found>(look: () => Found | null | undefined): Promise<Found | undefined> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  while (Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
    const found = look();
    if (found) return found;
  }
  return undefined;
}

/** A field's label comes before a heading or a button with the same text. */
const labelled = (within: Element, label: string) =>
  ['label[for], legend', `h2, ${CONTROLS}`]
    .flatMap((selector) => [...within.querySelectorAll<HTMLElement>(selector)])
    .find((element) => textOf(element) === label);

function controlOf(label: HTMLElement): HTMLElement {
  if (label instanceof HTMLLabelElement) return label.control ?? label;
  if (label.matches(CONTROLS)) return label;
  const group = label.closest('fieldset');
  const control = group?.querySelector<HTMLElement>('[type=radio]:checked') ?? group?.querySelector(CONTROLS);
  if (control) return control;
  label.tabIndex = -1;
  return label;
}

function show(label: HTMLElement): void {
  for (let fold = label.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
  label.scrollIntoView({ block: 'center' });
  controlOf(label).focus({ focusVisible: true });
}

/** Shows a setting, or else the nearest one that decides whether it is there, and says so. */
async function showOrExplain(page: Element, path: SectionPath, sought: Setting): Promise<void> {
  let setting: Setting | undefined = sought;
  let unmet: Setting['needs'];
  while (setting) {
    const label = labelled(page, setting.label);
    if (label) {
      show(label);
      if (!unmet) return;
      const { toast } = await import('@/app/_ui/toast');
      toast(`“${sought.title ?? sought.label}” needs “${unmet.label}” to be ${unmet.state}.`, { duration: 8000 });
      return;
    }
    const needs: Setting['needs'] = (unmet = setting.needs);
    setting = settingsAt(path).find((other) => other.label === needs?.label);
  }
}

/** Waits for a settings page, then unfolds a setting on it, scrolls to it and focuses it. */
export async function reveal(path: SectionPath, setting: Setting): Promise<void> {
  // The palette hands focus back just after it has closed, and what is still loading would push the setting away.
  await waitFor(() => !document.querySelector('[cmdk-root]'));
  const find = (state = '') => document.querySelector(`[data-settings-page="${path}"]${state}`);
  const page = (await waitFor(() => find(':not(:has([aria-label=Loading]))'))) ?? find();
  if (!page) return;
  const { opener } = setting;
  if (!opener) return showOrExplain(page, path, setting);

  const button = [...page.querySelectorAll('button')].find((element) => textOf(element).startsWith(opener));
  button?.focus();
  button?.click();
  const dialog = await waitFor(() => document.querySelector('[role=dialog]'));
  if (dialog) await showOrExplain(dialog, path, setting);
}
