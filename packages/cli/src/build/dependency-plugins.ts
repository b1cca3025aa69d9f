import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findPackage, packageOf, readManifest } from '../project/manifest.js';
import type { BunPlugin } from './bun-plugin.js';

/**
 * A package may import an optional dependency that is not installed, as Ink does with
 * react-devtools-core. Such an import fails if it is reached, as it would without a bundler.
 */
export const missingOptionals: BunPlugin = {
  name: 'cleat:missing-optionals',
  setup(build) {
    const namespace = 'cleat-missing';
    build.onResolve({ filter: /^(@[^/]+\/)?[\w-][^:]*$/ }, ({ path, importer }) =>
      isMissingOptional(packageOf(path), importer) ? { path, namespace } : undefined,
    );
    build.onLoad({ filter: /./, namespace }, ({ path }) => {
      const message = JSON.stringify(`Cannot find package '${path}': it was not bundled.`);
      const error = `Object.assign(new Error(${message}), { code: 'ERR_MODULE_NOT_FOUND' })`;
      return { contents: `module.exports = (() => { throw ${error}; })();`, loader: 'js' };
    });
  },
};

function isMissingOptional(name: string, importer: string): boolean {
  if (!existsSync(importer)) return false;
  const folders = createRequire(importer).resolve.paths(name);
  if (folders === null || folders.some((folder) => existsSync(join(folder, name)))) return false;
  const owner = findPackage(dirname(importer), (manifest) => manifest.name !== undefined);
  if (owner === undefined) return false;
  const { optionalDependencies, peerDependenciesMeta } = readManifest(owner);
  return Boolean(optionalDependencies?.[name] ?? peerDependenciesMeta?.[name]?.optional);
}

/** Makes some packages read one variable as a constant. Other code still reads it at run time. */
function pinVariable(name: string, value: string, filter: RegExp): BunPlugin {
  const read = new RegExp(String.raw`process\.env(\.${name}\b|\[['"]${name}['"]\])`, 'g');
  return {
    name: `cleat:pin-${name}`,
    setup(build) {
      build.onLoad({ filter }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(read, JSON.stringify(value)),
      }));
    },
  };
}

/** React holds two copies of itself, and picks one by NODE_ENV. Only the fast one is bundled. */
export const productionReact = pinVariable(
  'NODE_ENV',
  'production',
  /node_modules[\\/](react|react-dom|react-reconciler|scheduler)[\\/][\w.-]+\.js$/,
);

/** For a user with DEV=true, Ink would look for its own package.json, which a bundle lacks. */
export const productionInk = pinVariable('DEV', '', /node_modules[\\/]ink[\\/]build[\\/].+\.js$/);
