import { frameCases } from './frames';
import { locationCases } from './location';
import { markupCases } from './markup';
import { oddCases } from './oddities';
import { requestCases } from './requests';
import { sandboxCases } from './sandboxes';
import { stateCases } from './state';

const TOPICS = {
  location: locationCases,
  frame: frameCases,
  request: requestCases,
  markup: markupCases,
  sandbox: sandboxCases,
  oddity: oddCases,
  state: stateCases,
};

export const allCases = Object.entries(TOPICS).flatMap(([topic, cases]) =>
  Object.entries(cases).map(([title, pageCase]) => ({ title: `${topic}: ${title}`, pageCase })),
);
