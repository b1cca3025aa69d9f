// Part of a binary that needs files. Bun's own embedded files cannot be opened, copied or run, so
// these go to the user's cache folder when they are first asked for.
// The build defines CACHE_NAME, HASH and OUTDIR.
// biome-ignore-all lint/correctness/noUndeclaredVariables: they are defined above this code
import fs from 'node:fs';
import Module from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import archive from './files.gz' with { type: 'file' };

const UNUSED_MS = 30 * 24 * 3600 * 1000;
let root;

function unpackIn(parent) {
  const folder = fs.mkdtempSync(join(parent, `${CACHE_NAME}-`));
  const entries = JSON.parse(Buffer.from(Bun.gunzipSync(fs.readFileSync(archive))).toString());
  for (const [place, mode, content] of entries) {
    fs.mkdirSync(dirname(join(folder, place)), { recursive: true });
    fs.writeFileSync(join(folder, place), content, { encoding: 'base64', mode });
  }
  return folder;
}

function remove(folder) {
  try {
    fs.rmSync(folder, { recursive: true, force: true });
  } catch {
    // Windows keeps an addon that is loaded.
  }
}

function cached() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const home = join(
    XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'),
    `${CACHE_NAME}-files`,
  );
  const folder = join(home, HASH);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(home, { recursive: true, mode: 0o700 });
    for (const old of fs.readdirSync(home).map((name) => join(home, name)))
      if (Date.now() - fs.statSync(old).mtimeMs > UNUSED_MS) remove(old);
    const draft = unpackIn(home);
    try {
      fs.renameSync(draft, folder);
    } catch {
      // Another run was quicker.
      remove(draft);
    }
  }
  fs.utimesSync(folder, new Date(), new Date());
  return folder;
}

/** The path of an embedded file. */
export function unpacked(place) {
  try {
    root ??= cached();
  } catch {
    root = unpackIn(tmpdir());
    process.on('exit', () => remove(root));
  }
  return join(root, place);
}

// A package may look for another from its caller's file, which is inside the binary.
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = function (id, parent, ...rest) {
  try {
    return resolveFilename.call(this, id, parent, ...rest);
  } catch (error) {
    if (root === undefined || !/\$bunfs|~BUN/.test(parent?.filename) || id[0] === '.') throw error;
    return Bun.resolveSync(id, root);
  }
};

/** The URL of the output folder. */
export default () => pathToFileURL(unpacked(`${OUTDIR}/`));
