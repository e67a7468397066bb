import { readConfigFile, type ConfigFile } from '../config/file/read';
import { toYaml } from '../config/file/write';

async function checkCaddyfile(path: string, file: ConfigFile): Promise<void> {
  const { readGatewayFile } = await import('../import/gateway-file');
  try {
    const { sites, warnings } = await readGatewayFile(path, file, file.config.server.gateway_sites, file.config);
    for (const warning of warnings) console.error(`warning: ${warning}`);
    console.error(`server.gateway (${path}) gives these sites: ${[...sites.keys()].join(', ') || 'none'}`);
  } catch (error) {
    console.error(`warning: server.gateway (${path}) would not be applied. ${(error as Error).message}`);
  }
}

/** `mullion check FILE`. Warnings go to standard error, so that the output is a config file. */
export async function checkConfigFile(path: string): Promise<void> {
  const file = await readConfigFile(path);
  const { config, warnings, caddyfile } = file;
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (caddyfile) await checkCaddyfile(caddyfile, file);
  const server = { ...config.server, ...(caddyfile && { gateway: caddyfile }) };
  console.log(toYaml({ ...config, server }).trimEnd());
}
