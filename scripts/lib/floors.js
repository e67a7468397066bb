/**
 * The folders of lib/, from the ground up. Each may import only from the floors below its own, types included.
 * docs/architecture.md draws them.
 */
export const FLOORS = [
  ['basics', 'config'],
  ['rewrite', 'catalogue', 'log'],
  ['http', 'interceptor', 'store'],
  ['access', 'backend'],
  ['pipeline'],
  ['proxy', 'gateway', 'certificates', 'actions', 'widgets', 'icons', 'discovery', 'import', 'backup'],
  ['health', 'doctor', 'https'],
  ['metrics'],
  ['server', 'cli'],
];
