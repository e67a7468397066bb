import * as z from 'zod';
import { choice, fields, flag, list, text } from './fields';

export const role = choice(['admin', 'power-user', 'user']);

export const httpMethod = choice(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

export const urlPath = text(1024).startsWith('/', 'must start with /');

export const network = text(64).pipe(
  z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must be an IP address or a range such as 192.168.1.0/24'),
);

/** Who may open an app. A matching role or a matching user suffices. */
export const accessSchema = fields({
  roles: list(role, 10).default([]),
  users: list(text(100), 500).default([]),
});

/** Requests that need no sign-in. A trailing `*` in the path matches the rest. */
export const bypassRuleSchema = fields({
  path: urlPath,
  methods: list(
    text(32)
      .toUpperCase()
      .regex(/^[A-Z-]+$/, 'must be an HTTP method'),
    20,
  ).default([]),
  require_api_key: flag.default(false),
  allowed_ips: list(network, 100).default([]),
});
