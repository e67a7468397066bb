import type { Place } from '../../source';
import { nameOf, type Directive } from './syntax';
import type { Variables } from './variables';
import type { Work } from './work';

/** What the whole `http` block defines, by name. */
export interface Definitions {
  upstreams: ReadonlyMap<string, Directive>;
  maps: ReadonlyMap<string, Directive>;
  zones: ReadonlyMap<string, Directive>;
}

/** What reading one server for one of its names needs, and where it reports. */
export interface Context extends Definitions {
  name: string;
  /** The name, or `${host}` for a wildcard. */
  host: string;
  scheme: 'http' | 'https';
  work: Work;
  /** The site might be more open than it was. Reads on from "Disabled, since". */
  doubt(why: string, place: Place): void;
  leaveOut(what: string, why: string, place: Place): void;
}

/** Directives that are read, somewhere. */
const READ = new RegExp(
  `^(?:${[
    'location|listen|server_name|set|if|return|rewrite|break|root|alias|try_files|internal|limit_except|error_page',
    'allow|deny|satisfy|auth_basic|auth_basic_user_file|auth_request|auth_request_set|set_real_ip_from',
    'add_header|more_set_headers|more_clear_headers|client_max_body_size|limit_req|limit_req_zone|upstream|map|server',
  ].join('|')})$`,
);

/** Losing these lets nobody in who was kept out. */
const HARMLESS = new RegExp(
  `^(?:${[
    '(?!proxy_method$)(?:proxy|fastcgi|uwsgi|grpc|ssl|gzip|brotli|zstd|http2|http3|quic|keepalive|client|open_file_cache|open_log|sub_filter|subs_filter)\\w*',
    '(?:charset|resolver|sendfile|tcp|aio|directio|types|lingering|log|real_ip|geoip2?|autoindex|fancyindex|mp4|vhost_traffic)\\w*',
    '(?:server_names|variables|map)_hash_\\w+|limit_(?:rate|conn_|req_)\\w*|\\w+_(?:log|timeout|buffers?|in_redirect)',
    'index|expires|etag|default_type|server_tokens|geo|split_clients|gunzip|slice|flv|pagespeed|add_trailer|add_header_inherit',
    'absolute_redirect|chunked_transfer_encoding|if_modified_since|ignore_invalid_headers|underscores_in_headers|max_ranges',
    'merge_slashes|msie_\\w+|postpone_output|read_ahead|recursive_error_pages|reset_timedout_connection|auth_delay|send_lowat',
    'source_charset|override_charset|\\w+_pool_size|uninitialized_variable_warn|lua_\\w+|stub_status|acme_\\w+|early_hints',
  ].join('|')})$`,
);

/** These only shape or filter traffic. Losing them is worth a word. */
const SHAPING = /^(?:block_exploits|limit_conn|sub_filter|autoindex|mirror|ssi|dav_\w+|create_full_put_path)$/;

export function vet(directives: Directive[], context: Context): void {
  context.work.spend(directives.length * 10);
  for (const directive of directives) {
    const { name, args, place } = directive;
    if (SHAPING.test(name)) {
      if (args[0] !== 'off') context.leaveOut(name, 'it is not carried over', place);
    } else if (name === 'include')
      context.doubt('it includes a file that was not given, which may limit access', place);
    else if (!READ.test(name) && !HARMLESS.test(name) && args.join() !== 'off')
      context.doubt(`${nameOf(directive)} may limit access, and has no equal here`, place);
  }
}

/** A block inherits a directive only where it has none of that kind itself. */
export class Scope {
  private readonly byName = new Map<string, Directive[]>();

  constructor(
    readonly own: Directive[],
    private readonly outer?: Scope,
  ) {
    for (const directive of own) {
      // The two make one list.
      const kind = directive.name === 'deny' ? 'allow' : directive.name;
      const list = this.byName.get(kind) ?? [];
      list.push(directive);
      this.byName.set(kind, list);
    }
  }

  all(name: string): Directive[] {
    return this.byName.get(name) ?? this.outer?.all(name) ?? [];
  }

  /** For what is never inherited. */
  here(name: string): Directive | undefined {
    return this.byName.get(name)?.[0];
  }

  word(name: string): string | undefined {
    return this.all(name)[0]?.args[0];
  }
}

/** One block, as a request that ends up in it sees it. */
export interface Block {
  scope: Scope;
  variables: Variables;
  place: Place;
}
