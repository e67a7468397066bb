// Who gets through a block. https://nginx.org/en/docs/http/ngx_http_core_module.html#satisfy
import { isNetwork } from '../clients';
import type { Probe } from '../host';
import { Scope, vet, type Block, type Context } from './scope';
import type { Directive } from './syntax';

export interface Guard {
  /** `allow` and `deny`, in their order. */
  rules: Directive[];
  /** By `auth_basic` or `auth_request`. */
  asksWho?: boolean;
  satisfiesAny?: boolean;
  /** It holds only for the other methods. */
  exceptFor?: string[];
}

export type Verdict = 'passes' | 'signs in' | 'refused';

export const networksIn = (rules: Directive[]): string[] => rules.flatMap(({ args }) => args.filter(isNetwork));

export const isReadable = ({ args: [word = '', more] }: Directive): boolean =>
  !more && (word === 'all' || word === 'unix:' || isNetwork(word));

export function verdictOf({ rules, asksWho, satisfiesAny }: Guard, isFrom: Probe['isFrom']): Verdict {
  const first = rules.find(({ args }) => args[0] === 'all' || isFrom(args))?.name;
  if (asksWho && satisfiesAny) return first === 'allow' ? 'passes' : 'signs in';
  return first === 'deny' ? 'refused' : asksWho ? 'signs in' : 'passes';
}

export const refusingAllBut = (methods: string[], place: Directive['place']): Guard => ({
  rules: [{ name: 'deny', args: ['all'], place }],
  exceptFor: methods,
});

function guardIn({ scope, variables }: Block, context: Context): Guard {
  const rules = scope.all('allow');
  context.work.spend(rules.length * 10);
  const unread = rules.find((rule) => !isReadable(rule));
  if (unread) context.doubt('an allow or deny rule names no address or range', unread.place);
  const denial = rules.find(({ name }) => name === 'deny');
  if (denial && networksIn(rules)[0] && scope.word('set_real_ip_from'))
    context.doubt(
      'its address rules go by what another proxy tells; list that in auth.trusted_proxies first',
      denial.place,
    );
  const asksWho = ['auth_basic', 'auth_request'].some((name) => variables.fill(scope.word(name) ?? 'off') !== 'off');
  return { rules, asksWho, satisfiesAny: scope.word('satisfy') === 'any' };
}

/** A request must pass each of them. */
export function guardsOf(block: Block, context: Context): Guard[] {
  const guard = guardIn(block, context);
  const limit = block.scope.here('limit_except');
  if (!limit?.block) return [guard];
  vet(limit.block, context);
  const forOthers = guardIn({ ...block, scope: new Scope(limit.block, block.scope) }, context);
  return [guard, { ...forOthers, exceptFor: limit.args.map((method) => method.toUpperCase()) }];
}
