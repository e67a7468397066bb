import type { JSONObject, JSONValue } from '@jmespath-community/jmespath';
import { refused, WidgetFailure } from './failure';
import type { Ask, Recipe } from './recipe';
import type { Service } from './service';
import { valueOf } from './values';

const MOST_REPEATS = 20;

const isLone = (asks: Ask | Record<string, Ask>): asks is Ask => typeof asks.path === 'string';

async function askEach(service: Service, ask: Ask, values: JSONValue): Promise<JSONValue> {
  if (!Array.isArray(values)) return null;
  const answers = [];
  for (const value of values.slice(0, MOST_REPEATS))
    if (typeof value !== 'object') answers.push(await service.ask(ask, { each: String(value) }));
  return answers;
}

function checked(recipe: Recipe, answers: JSONValue): JSONValue {
  if (recipe.refused && valueOf(recipe.refused, answers) === true) throw refused();
  if (recipe.fault && valueOf(recipe.fault.when, answers) === true) throw new WidgetFailure(recipe.fault.message);
  return answers;
}

/** One request at a time, so that a wrong key is tried only once. */
async function askAll(service: Service, recipe: Recipe, asks: Record<string, Ask>) {
  const answers: JSONObject = { today: new Date().toISOString().slice(0, 10) };
  for (const [name, ask] of Object.entries(asks)) {
    const renew = () => (ask.each ? askEach(service, ask, valueOf(ask.each, answers)) : service.ask(ask));
    try {
      answers[name] = await service.keep(ask, renew);
    } catch (error) {
      if (!ask.isOptional || !(error instanceof WidgetFailure)) throw error;
      // A key may lack one right. A session that is refused would be opened again by the next request.
      if (error.kind === 'refused' && recipe.session) throw error;
      if (error.kind === 'refused') service.forgo(ask);
    }
    checked(recipe, answers);
  }
  return answers;
}

/** Makes a recipe's requests, and gives what its expressions are to see. */
export async function gather(service: Service, recipe: Recipe): Promise<JSONValue> {
  const { asks } = recipe;
  if (typeof asks === 'function') return checked(recipe, await asks(service));
  return isLone(asks) ? checked(recipe, await service.ask(asks)) : askAll(service, recipe, asks);
}
