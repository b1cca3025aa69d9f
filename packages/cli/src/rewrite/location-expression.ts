import type { Anchor } from '../survey/find-places.js';
import type { Draft } from './draft.js';

/** What stands for an anchor in a module that is to be at `way` from the output folder. */
export function locationExpression(draft: Draft, { form }: Anchor, way: string): string {
  const outdir = draft.outdir();
  const urlOf = (path: string) =>
    `new globalThis.URL(${JSON.stringify(`./${encodeURI(path).replace(/[#?]/g, encodeURIComponent)}`)}, ${outdir}).href`;
  const builtIn = (name: string) => `globalThis.process.getBuiltinModule("${name}")`;
  const url = urlOf(way);
  const filename = `${builtIn('url')}.fileURLToPath(${url})`;
  const folder = `${builtIn('path')}.dirname(${filename})`;
  switch (form) {
    case 'url':
      return url;
    case 'filename':
      return filename;
    case 'dirname':
      return folder;
    case 'meta':
      return `Object.assign({}, import.meta, { url: ${url}, filename: ${filename}, dirname: ${folder} })`;
    case 'require.resolve':
      return `${builtIn('module')}.createRequire(${url}).resolve`;
    case 'meta.resolve': {
      const bare = draft.destination.isBinary
        ? `Bun.pathToFileURL(Bun.resolveSync(id, ${folder})).href`
        : 'import.meta.resolve(id)';
      return draft.declare(
        (name) =>
          `function ${name}(id) { return id[0] === "." ? new globalThis.URL(id, ${url}).href : ${bare}; }`,
      );
    }
  }
}
