import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

const LONG_AGO = 1_000_000_000;

const FILES = {
  '../outer': 'outer\n',
  '.env': 'TOKEN=1\n',
  'e/-x': 'dash\n',
  a: 'one\ntwo\n',
  b: 'no line end',
  empty: '',
  'a b': 'blank\n',
  'x.log': 'x\n',
  'KEEP.LOG': 'keep\n',
  'd/a': 'inner\n',
  'd/.hid': 'hidden\n',
  'd/sub/c.log': 'c\n',
  'e/a': 'other\n',
  'e/d/z': 'z\n',
};
const LINKS = { la: 'a', ld: 'd', gone: 'nowhere', 'e/up': '../b' };

/**
 * Fills `root` afresh and returns the folder to work in. That lies deeper than any line can climb,
 * so even a broken guard harms nothing outside.
 */
export function fill(root, { links = true } = {}) {
  const top = join(root, '1');
  fs.rmSync(top, { recursive: true, force: true });
  const cwd = join(top, '2/3/4/5/6/work');
  fs.mkdirSync(join(cwd, 'void'), { recursive: true });
  for (const [index, [name, text]] of Object.entries(FILES).entries()) {
    const path = join(cwd, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text, { mode: { '.env': 0o600, b: 0o755 }[name] });
    fs.utimesSync(path, LONG_AGO, LONG_AGO + index);
  }
  for (const [name, to] of Object.entries(links ? LINKS : {})) fs.symlinkSync(to, join(cwd, name));
  return cwd;
}

/** Everything below a folder: kind, mode, contents, and the time of a file that has an old one. */
export function snapshot(folder, prefix = '', found = {}) {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    const stats = fs.lstatSync(path);
    const mode = stats.mode.toString(8);
    if (stats.isSymbolicLink()) found[prefix + name] = `-> ${fs.readlinkSync(path)}`;
    else if (stats.isDirectory()) {
      found[prefix + name] = mode;
      snapshot(path, `${prefix}${name}/`, found);
    } else {
      const age = Math.round(stats.mtimeMs / 1000) - LONG_AGO;
      const text = fs.readFileSync(path, 'latin1');
      found[prefix + name] = `${mode} ${stats.nlink} ${age < 100 ? age : 'new'} ${text}`;
    }
  }
  return found;
}
