import { restoreScript } from '../rewrite/script-restore';
import type { Context } from './context';
import { argument, mapArgument, mapConstructor, originals, wrapConstructor, wrapMethod } from './patch';

/** Constructors that have no global name. Alpine compiles its expressions with the first. */
const HIDDEN_CONSTRUCTORS = {
  'async function': async function () {}.constructor,
  'function*': function* () {}.constructor,
  'async function*': async function* () {}.constructor,
};

/** Rewrites code that is made at run time. `eval` is met by the script rewriter, and script elements in `markup.ts`. */
export function installDynamicCode({ code: rewrite }: Context): void {
  /** A body parses only inside a function of its kind. */
  function bodyOf(kind: string) {
    const [head, tail] = [`(${kind}(){\n`, '\n})'];
    return argument(-1, (body) => rewrite(head + String(body) + tail).slice(head.length, -tail.length));
  }
  mapConstructor('Function', bodyOf('function'));
  for (const [kind, constructor] of Object.entries(HIDDEN_CONSTRUCTORS)) wrapConstructor(constructor, bodyOf(kind));

  for (const timer of ['setTimeout', 'setInterval']) {
    mapArgument(globalThis, timer, 0, (code) => (typeof code === 'string' ? rewrite(code) : code));
  }
  // Apps send a function's text to places that have no runtime, such as a worker in a `data:` URL.
  const { toString } = Function.prototype;
  // A proxy prints no name, and Vue 2 tells a prop's type by it.
  wrapMethod<object>(Function.prototype, 'toString', (_call, _args, self) =>
    restoreScript(toString.call(originals.get(self) ?? self)),
  );
}
