import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { portablePath } from '../project/paths.js';
import type { BunOutput } from './bun-plugin.js';

/** Mends what bunup gets wrong as it writes Bun's outputs. `extension` is that of the entries. */
export async function repairOutputs(
  root: string,
  outdir: string,
  results: (Pick<BunOutput, 'outputs'> & { extension: string })[],
): Promise<void> {
  const files = new Map<string, string | Uint8Array>();
  for (const { outputs, extension } of results) {
    const entries = outputs.filter(({ kind }) => kind === 'entry-point').map(({ path }) => path);
    for (const output of outputs) {
      const path = resolve(root, outdir, output.path);
      // It writes every output as text, which corrupts images and WebAssembly.
      if (output.kind === 'asset') files.set(path, new Uint8Array(await output.arrayBuffer()));
      if (output.kind !== 'sourcemap') continue;

      // It names sources from the project root, but a debugger looks for them from the map.
      const map = JSON.parse(await output.text()) as { sources: string[] };
      map.sources = map.sources.map((source) => portablePath(dirname(path), resolve(root, source)));
      let code = path.replace(/\.map$/, '');
      if (extension !== '.js' && entries.includes(output.path.replace(/\.map$/, ''))) {
        // It renames an entry but not its map, so that two formats would share one.
        code = code.replace(/\.js$/, extension);
        const link = /(?<=^\/\/# sourceMappingURL=.*)\.js\.map$/m;
        files.set(code, (await readFile(code, 'utf8')).replace(link, `${extension}.map`));
        await rm(path, { force: true });
      }
      files.set(`${code}.map`, JSON.stringify(map));
    }
  }
  for (const [path, content] of files) await writeFile(path, content);
}
