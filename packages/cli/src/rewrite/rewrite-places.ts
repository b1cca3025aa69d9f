import { basename, dirname, join, posix, resolve } from 'node:path';
import { extensionFor } from '../build/bundle.js';
import { builtPath, isEntry } from '../project/entries.js';
import { isCode, isWithin, portablePath, specifierFor } from '../project/paths.js';
import { filesAt, fixedPart, statOf } from '../survey/files-at.js';
import type { Load } from '../survey/find-loads.js';
import { findAnchors, followResolved, type Place } from '../survey/find-places.js';
import { findImportedPlaces } from '../survey/imported-places.js';
import { argumentsOf } from '../survey/syntax.js';
import { HOLE } from '../survey/texts.js';
import type { Draft } from './draft.js';
import { locationExpression } from './location-expression.js';

const STARTS_NODE = /^(fork|execaNode)$/;
const STARTS_PROCESS = /^(spawn|exec|execFile|execa)(Sync)?$/;
const READS = /^(read\w*|copy\w*|cp|cpSync|createReadStream|sendFile|open|openSync|file)$/;
const LOOKS = /^(exists|access|stat|lstat)(Sync)?$/;
const DATA_FOLDER = /(^|\/)(template|fixture|asset|static|public)s?\//i;

/**
 * Gives a module the location that it would have if the output folder repeated the sources,
 * whichever chunk it lands in, and notes the files that it finds from there. `onDisk` holds the
 * loads that are left for the runtime to resolve.
 */
export function rewritePlaces(draft: Draft, onDisk: Load[]): void {
  const { project, syntax, file, folder, destination } = draft;
  const base = resolve(project.root, project.base);
  const outdir = resolve(project.root, project.outdir);
  const leaves = (from: string) => {
    const depth = portablePath(base, from).split('/').filter(Boolean).length;
    return ({ text }: Place) => text.split('/')[depth] === '..';
  };
  const leavesSources = leaves(folder);
  // Where the two folders are not side by side, only a module's own place leads out of them.
  const staysPut = (module: string, places: Place[]) =>
    !isWithin(base, module) ||
    (places.length > 0 && base === project.root) ||
    (dirname(base) !== dirname(outdir) && places.some(leaves(dirname(module))));
  const note = (places: Place[], isInPlace: boolean) => {
    const location = isInPlace ? file : builtPath(project, file, destination.extension);
    for (const place of places)
      notePlace(
        draft,
        place,
        isInPlace || leavesSources(place) ? 'outside' : 'beside',
        dirname(location),
      );
    return location;
  };

  for (const { origin, own, places } of findImportedPlaces(project.root, syntax, folder))
    note(places, staysPut(origin, own));
  for (const anchor of findAnchors(syntax, basename(file))) {
    const isRequire = anchor.places.some(({ consumer }) => consumer === 'createRequire');
    const places = [
      ...anchor.places.filter(({ consumer }) => consumer !== 'createRequire'),
      ...(isRequire ? onDisk.flatMap((load) => placesOf(draft, load)) : []),
    ].filter((place) => !isSelf(draft, place) || (isRun(place) && !isEntry(project, file)));
    const resolves = (isRequire || anchor.form.endsWith('.resolve')) && onDisk.length > 0;
    if (destination.isBinary && places.length === 0 && !resolves) continue;
    if (!places.some(leavesSources) && isWrittenForOutput(draft, places)) continue;
    const location = note(places, staysPut(file, places));
    draft.replace(anchor.node, locationExpression(draft, anchor, portablePath(outdir, location)));
  }
}

function placesOf({ syntax }: Draft, { call, how, specifier }: Load): Place[] {
  if (how === 'resolve') return followResolved(syntax, call);
  return specifier.startsWith('.') ? [{ text: specifier, node: call, consumer: 'read' }] : [];
}

const isSelf = ({ file }: Draft, { text }: Place) => text === basename(file);
const isRun = ({ consumer = '' }: Place) =>
  consumer === 'Worker' || STARTS_NODE.test(consumer) || STARTS_PROCESS.test(consumer);

/** Code may count on being bundled: its paths then lead nowhere from its source. */
function isWrittenForOutput({ project, folder }: Draft, places: Place[]): boolean {
  const paths = places
    .map(({ text }) => text)
    .filter((text) => !isWithin(fixedPart(folder, text), folder));
  const isEntryFolder = folder === resolve(project.root, project.base);
  return (
    !isEntryFolder && paths.length > 0 && paths.every((text) => filesAt(folder, text).length === 0)
  );
}

function notePlace(draft: Draft, place: Place, side: 'beside' | 'outside', from: string): void {
  const { project, folder, needs } = draft;
  const fixed = fixedPart(folder, place.text);
  const base = resolve(project.root, project.base);
  // A folder around the sources is not searched: it may be a whole disk.
  const isAround = side === 'outside' && isWithin(fixed, base);
  const files = (isAround ? [] : filesAt(folder, place.text)).filter(
    (file) => !isWithin(join(project.root, project.outdir), file),
  );
  const isOne = !place.text.includes(HOLE) && !statOf(fixed)?.isDirectory();
  const sources = files.filter((file) => isCode(file) && isWithin(base, file));
  const { consumer = '' } = place;

  if (consumer === 'import' || consumer === 'require') {
    const [first] = sources.filter((file) => !isEntry(project, file));
    if (first !== undefined && isOne) {
      draft.replace(place.node, JSON.stringify(specifierFor(folder, first)));
      return;
    }
    if (first !== undefined) {
      const fix = `Write the path into the call, as in import(\`./folder/\${name}.js\`).`;
      const isSure = !draft.syntax.isGuarded(place.node) && !project.settings.onSuccess;
      const name = portablePath(project.root, first);
      draft.report(place.node, `loads sources such as ${name} by a computed path. ${fix}`, isSure);
      return;
    }
  }
  const isScript = (file: string) =>
    isRun(place)
      ? isOne || (place.text.includes(HOLE) && posix.basename(place.text) !== HOLE)
      : isOne && !READS.test(consumer) && !DATA_FOLDER.test(portablePath(base, file));
  const scripts = sources.filter(isScript);
  if (scripts.length > 0 && LOOKS.test(consumer)) return;
  if (scripts.length > 0) noteScripts(draft, place, scripts, from);
  else if (isOne) for (const file of files) needs[side].set(file, [file]);
  else needs[side].set(fixed, [...(needs[side].get(fixed) ?? []), ...files]);
  if (scripts.length === 0 && consumer === 'Worker' && !isOne) {
    draft.report(
      place.node,
      'starts a worker whose file the build cannot tell. Name it in full.',
      false,
    );
  }
}

function noteScripts(draft: Draft, place: Place, scripts: string[], from: string): void {
  const { project, syntax, destination } = draft;
  const { consumer = '', tail, text, node } = place;
  for (const script of scripts) draft.needs.scripts.add(script);
  const [program] = argumentsOf(syntax.parentOf(node));
  const isOwnRuntime = program !== undefined && /execPath|argv/.test(draft.textOf(program));
  if (destination.isBinary && (STARTS_NODE.test(consumer) || isOwnRuntime)) {
    const fix = 'Use a Worker, or make the script a command.';
    draft.report(node, `runs a script with Node, which a binary does not have. ${fix}`, true);
  }
  if (!tail) return;
  const extension = extensionFor(project, 'esm');
  const literal = draft.textOf(tail);
  const [name, quote] = [posix.basename(text), /['"]?$/.exec(literal)?.[0] ?? ''];
  const [ending, replacement] = literal.endsWith(name + quote)
    ? [
        name,
        portablePath(
          resolve(from, posix.dirname(text)),
          builtPath(project, String(scripts[0]), extension),
        ),
      ]
    : [posix.extname(text), extension];
  if (literal.endsWith(ending + quote))
    draft.replace(
      tail,
      literal.slice(0, literal.length - (ending + quote).length) + replacement + quote,
    );
}
