import * as z from 'zod';
import { takingTurns } from '../../../basics/turns';
import { Refusal } from '../../../config/refusal';

const MOST_MEGABYTES = 128;
const LONGEST_DECISION = 65_536;
const LONGEST_FRAME = 1000;

const decisionSchema = z.object({
  id: z.number(),
  type: z.string(),
  scope: z.string(),
  value: z.string(),
  /** What is left of it, as Go writes that: `3h59m58.2s`, or negative once it is over. */
  duration: z.string(),
});

export type Decision = z.output<typeof decisionSchema>;

/** The answer with its decisions taken out. The engine writes an empty list as `null`. */
const frameSchema = z.object({ new: z.tuple([]).nullable(), deleted: z.tuple([]).nullable() });

const notDecisions = () => new Refusal('invalid', 'Its answer is not a list of decisions. Check the address.');

function parse<Schema extends z.ZodType>(schema: Schema, json: string): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    throw notDecisions();
  }
}

/** Hands on each decision of `{"new": […], "deleted": […]}` as it arrives. Parsed whole, a long list would hold up every request. */
export async function readDecisions(
  body: AsyncIterable<string>,
  take: (decision: Decision, isNew: boolean) => void,
): Promise<void> {
  const turn = takingTurns();
  let [length, depth, isInText, isEscaped, isNew] = [0, 0, false, false, false];
  let [frame, unfinished] = ['', ''];

  for await (const chunk of body) {
    if ((length += chunk.length) > MOST_MEGABYTES * 2 ** 20)
      throw new Refusal('too_large', `Its answer is larger than ${MOST_MEGABYTES} MB.`);
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at);
      const before = depth;
      if (isEscaped) isEscaped = false;
      else if (character === '"') isInText = !isInText;
      else if (isInText) isEscaped = character === '\\';
      else if (character === '{' || character === '[') depth++;
      else if (character === '}' || character === ']') depth--;

      if (before > 2 && depth > 2) continue;
      if (depth > 2) start = at;
      else if (before > 2) {
        take(parse(decisionSchema, unfinished + chunk.slice(start, at + 1)), isNew);
        unfinished = '';
      } else if (!/\s/.test(character) && !(depth === 2 && character === ',')) {
        if (before < depth) isNew = frame.endsWith('"new":');
        if ((frame += character).length > LONGEST_FRAME) throw notDecisions();
      }
    }
    if (depth > 2 && (unfinished += chunk.slice(start)).length > LONGEST_DECISION) throw notDecisions();
    await turn();
  }
  parse(frameSchema, frame);
}
