import type { JSONObject, JSONValue } from '@jmespath-community/jmespath';
import { refused, WidgetFailure } from './failure';
import type { Ask, Recipe } from './recipe';
import type { Service } from './service';
import { valueOf } from './values';

const MOST_REPEATS = 20;

const isLone = (asks: Ask | Record<string, Ask>): asks is Ask => typeof asks.path === 'string';

async function askEach(service: Service, ask: Ask, values: JSONValue): Promise<JSONValue> {
  const answers = [];
  for (const value of Array.isArray(values) ? values.slice(0, MOST_REPEATS) : [])
    if (typeof value !== 'object') answers.push(await service.ask(ask, { each: String(value) }));
  return answers;
}

/** One request at a time, so that a wrong key is tried only once. */
async function askAll(service: Service, asks: Record<string, Ask>, check: (answers: JSONValue) => void) {
  const answers: JSONObject = {};
  for (const [name, ask] of Object.entries(asks)) {
    try {
      answers[name] = await (ask.each ? askEach(service, ask, valueOf(ask.each, answers)) : service.ask(ask));
    } catch (error) {
      if (!ask.isOptional || !(error instanceof WidgetFailure)) throw error;
    }
    check(answers);
  }
  return answers;
}

/** Makes a recipe's requests, and gives what its expressions are to see. */
export async function gather(service: Service, recipe: Recipe): Promise<JSONValue> {
  const { asks } = recipe;
  function check(answers: JSONValue): JSONValue {
    if (recipe.refused && valueOf(recipe.refused, answers) === true) throw refused();
    return answers;
  }
  if (typeof asks === 'function') return check(await asks(service));
  return isLone(asks) ? check(await service.ask(asks)) : askAll(service, asks, check);
}
