import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const CREDENTIALS = /^(npm_|actions_id_token_|sigstore_|node_auth_token$)|^(https?|all)_proxy$/i;
// Loopback needs no certificates, and reading them triples the time that Node takes to start.
const CERTIFICATES = 'NODE_EXTRA_CA_CERTS';

/** An environment in which npm knows one registry, and none of the user's settings or tokens. */
export function sealedEnv(
  env: NodeJS.ProcessEnv,
  registry: string,
  folder: string,
): NodeJS.ProcessEnv {
  const [user, global] = [join(folder, 'user.npmrc'), join(folder, 'global.npmrc')];
  // npm wants a token before it uploads. The local registry takes any.
  writeFileSync(user, `${registry.replace(/^http:/, '')}:_authToken=rehearsal\n`);
  writeFileSync(global, '');
  return {
    ...Object.fromEntries(
      Object.entries(env).filter(([name]) => !CREDENTIALS.test(name) && name !== CERTIFICATES),
    ),
    npm_config_userconfig: user,
    npm_config_globalconfig: global,
    npm_config_cache: join(folder, 'npm-cache'),
    npm_config_registry: registry,
    npm_config_provenance: 'false',
    npm_config_update_notifier: 'false',
    HAS_NPM_TOKEN: 'true',
  };
}
