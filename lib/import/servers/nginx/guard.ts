// Who gets through a block.
import { areAmong, EVERYONE, inBoth, judge, MOST_NETWORKS, networksOf, type Addresses } from './addresses';
import { Scope, vet, type Block, type Context } from './scope';

export interface SignIn {
  /** These addresses, and these methods, need none. */
  trusted: Addresses;
  openMethods: string[];
}

export interface Guard {
  allowed: Addresses;
  signIn?: SignIn;
}

export const OPEN: Guard = { allowed: EVERYONE };

function accessIn({ scope, variables, place }: Block, context: Context): Guard {
  const rules = scope.all('allow');
  context.work.spend(Math.min(rules.length, 300) ** 2);
  const verdict = judge(rules);
  const at = rules[0]?.place ?? place;
  if (!verdict || [verdict.allowed, verdict.notDenied].some((some) => networksOf(some).length > MOST_NETWORKS)) {
    context.doubt(`its allow and deny rules do not come to a list of at most ${MOST_NETWORKS} networks`, at);
    return { allowed: [] };
  }
  if (!areAmong(EVERYONE, verdict.notDenied) && scope.word('set_real_ip_from'))
    context.doubt('its address rules go by what another proxy tells; list that in auth.trusted_proxies first', at);
  const asks = ['auth_basic', 'auth_request'].some((name) => variables.fill(scope.word(name) ?? 'off') !== 'off');
  if (!asks) return { allowed: verdict.notDenied };
  if (scope.word('satisfy') !== 'any') return { allowed: verdict.notDenied, signIn: { trusted: [], openMethods: [] } };
  return areAmong(EVERYONE, verdict.allowed)
    ? OPEN
    : { allowed: EVERYONE, signIn: { trusted: verdict.allowed, openMethods: [] } };
}

/** Whether whoever gets through all of `layers` would get through `wanted`. */
export function holds(layers: Guard[], { allowed, signIn }: Guard): boolean {
  const admitted = layers.reduce((some, layer) => inBoth(some, layer.allowed), EVERYONE);
  if (!areAmong(admitted, allowed)) return false;
  if (!signIn || areAmong(admitted, signIn.trusted)) return true;
  return layers.some(
    ({ signIn: own }) =>
      own &&
      areAmong(inBoth(admitted, own.trusted), signIn.trusted) &&
      own.openMethods.every((method) => signIn.openMethods.includes(method)),
  );
}

/** Mullion has no rule that refuses a method, so the other methods need a sign-in. */
export function exceptFor(methods: string[], guard: Guard, forOthers: Guard): Guard {
  if (holds([guard], forOthers)) return guard;
  const trusted = [forOthers, guard].reduce(
    (some, { signIn }) => inBoth(some, signIn?.trusted ?? EVERYONE),
    forOthers.allowed,
  );
  const openMethods = guard.signIn?.openMethods.filter((method) => methods.includes(method)) ?? methods;
  return { allowed: guard.allowed, signIn: { trusted, openMethods } };
}

export function guardOf(block: Block, context: Context): Guard {
  const guard = accessIn(block, context);
  const limit = block.scope.here('limit_except');
  if (!limit?.block) return guard;
  vet(limit.block, context);
  const forOthers = accessIn({ ...block, scope: new Scope(limit.block, block.scope) }, context);
  return exceptFor(
    limit.args.map((method) => method.toUpperCase()),
    guard,
    forOthers,
  );
}

export function bothOf(a: Guard, b: Guard): Guard {
  const signIn =
    a.signIn && b.signIn
      ? { trusted: inBoth(a.signIn.trusted, b.signIn.trusted), openMethods: [] }
      : (a.signIn ?? b.signIn);
  return { allowed: inBoth(a.allowed, b.allowed), signIn };
}
