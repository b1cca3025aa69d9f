import { existsSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isCode, isWithin, portablePath } from '../project/paths.js';
import type { Project } from '../project/project.js';

type Layout = Pick<Project, 'root' | 'outdir' | 'bins' | 'libraries' | 'settings'>;

/** Lists the TypeScript that a build copied, such as templates, so that the next may delete it. */
export const COPIED_SOURCES = '.cleat-copied';

export const isTypeScript = (file: string) => isCode(file) && /tsx?$/.test(file);

/** Empties the output folder, unless it looks like anything but the output of a build. */
export function cleanOutdir({ root, outdir, bins, libraries, settings }: Layout): void {
  const refuse = (reason: string) =>
    new Error(`Cannot build into "${outdir || '.'}": ${reason}. Choose another outdir.`);
  const folder = resolve(root, outdir);
  const real = existsSync(folder) ? realpathSync(folder) : resolve(realpathSync(root), outdir);
  if (outdir === '') throw refuse('it is the project itself');
  if (!isWithin(realpathSync(root), real)) throw refuse('it is outside the project');
  if (/^(\.git|node_modules)(\/|$)/.test(outdir)) throw refuse('another tool owns it');
  const entry = [...bins, ...libraries].find(({ source }) => isWithin(folder, join(root, source)));
  if (entry) throw refuse(`it holds ${entry.source}`);
  if (settings.clean === false || !existsSync(folder)) return;

  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const list = join(folder, COPIED_SOURCES);
  const copied = existsSync(list) ? readFileSync(list, 'utf8').split('\n') : [];
  const source = files.find(
    (file) => isTypeScript(file) && !copied.includes(portablePath(folder, file)),
  );
  if (source !== undefined) throw refuse(`it holds source code (${source})`);
  const visible = files.filter((file) => /^[^.].*\./.test(file));
  if (visible.length > 0 && !visible.some((file) => /\.([cm]?js|d\.[cm]?ts)$/.test(file))) {
    throw refuse(`it holds files that no build wrote (${String(visible[0])})`);
  }
  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
}
