import { readFileSync } from 'node:fs';
import type { BunPlugin } from '../build/bun-plugin.js';
import { extensionFor } from '../build/bundle.js';
import { PLACEHOLDERS } from '../build/placeholders.js';
import { SOURCE_EXTENSION } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { packageAt } from '../survey/packages.js';
import type { Bundling } from '../survey/plan-build.js';
import { parseModule } from '../survey/syntax.js';
import { Draft, UNPACK } from './draft.js';
import { rewriteCliPaths } from './rewrite-cli-paths.js';
import { rewriteLoads } from './rewrite-loads.js';
import { rewritePlaces } from './rewrite-places.js';
import { trimManifest } from './trim-manifest.js';

const WORTH_PARSING =
  /import\.meta|__(dir|file)name|\brequire\b|createRequire|\bimport\s*\(|package\.json|\b(manifest|plugins)\b|cli\.load/;

/** Rewrites the project's own modules to work in a bundle, and notes what each needs. */
export function rewriteSources(project: Project, { isBinary, needs }: Bundling): BunPlugin {
  return {
    name: 'cleat:rewrite-sources',
    setup(build) {
      const { format, target } = build.config;
      const extension = extensionFor(project, String(format));
      // For the scripts of a binary, which run from among its unpacked files.
      build.onResolve({ filter: /^cleat-unpack$/ }, ({ path }) => ({ path, namespace: UNPACK }));
      build.onLoad({ filter: /./, namespace: UNPACK }, () => ({
        contents: `export default () => ${PLACEHOLDERS.outdir};`,
        loader: 'js',
      }));
      build.onLoad({ filter: SOURCE_EXTENSION }, ({ path }) => {
        if (packageAt(project.root, path)) return undefined;
        const source = readFileSync(path, 'utf8');
        const syntax = WORTH_PARSING.test(source) && parseModule(source, path);
        if (!syntax) return undefined;
        const draft = new Draft(project, path, source, syntax, { extension, isBinary });
        trimManifest(draft);
        rewriteCliPaths(draft);
        const onDisk = rewriteLoads(draft);
        if (target !== 'browser' && format !== 'iife') rewritePlaces(draft, onDisk);
        needs.set(path, draft.needs);
        const contents = draft.toString();
        return contents === source ? undefined : { contents };
      });
    },
  };
}
