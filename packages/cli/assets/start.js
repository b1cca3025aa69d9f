// The bin of a program built with the code cache. Its chunks are ES modules in the form of
// SystemJS, because Node keeps the bytecode of a function only for a script that it is handed.
// The build defines SHARED, ENTRY and CACHE_NAME.
// biome-ignore-all lint/correctness/noUndeclaredVariables: they are defined above this code
const { env, getBuiltinModule: builtIn } = process;
const fs = builtIn('fs');
const { join, dirname } = builtIn('path');

const chunks = new Map();
const compiled = [];
const user = process.getuid?.();
const cacheFolder = join(
  env.TMPDIR || env.TMP || env.TEMP || '/tmp',
  `${CACHE_NAME}-code-cache-${user ?? 'user'}`,
);
const caching = !env.NODE_DISABLE_COMPILE_CACHE && !env.NODE_V8_COVERAGE && !process.versions.bun;
const readable = caching && isPrivate();
let stale = false;

// Bytecode remembers its file for stack traces, so each installed copy has a cache of its own.
let copy = 0;
for (let at = 0; at < import.meta.url.length; at++) {
  copy = (copy * 31 + import.meta.url.charCodeAt(at)) % 1e12;
}

// The cache is code, so a folder that another user could write to is never used.
function isPrivate() {
  try {
    const { uid, mode } = fs.lstatSync(cacheFolder);
    return user === undefined || (uid === user && (mode & 0o170077) === 0o040000);
  } catch {
    return false;
  }
}

// V8 checks only the length of a source, and crashes on damaged bytecode. So a cache file holds the
// bytecode twice and then the source: comparing them takes less time than loading a hash function.
function readCache(path, source) {
  try {
    const bytes = fs.readFileSync(path);
    const size = (bytes.length - source.length) / 2;
    const bytecode = bytes.subarray(0, size);
    const isSound =
      size > 0 &&
      bytecode.equals(bytes.subarray(size, 2 * size)) &&
      source.equals(bytes.subarray(2 * size));
    return isSound ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

// A new chunk calls functions of the old ones that had not run before, so all are saved again.
function saveAll() {
  try {
    fs.mkdirSync(cacheFolder, { recursive: true, mode: 0o700 });
    if (!isPrivate()) return;
    for (const { path, script, source } of compiled) {
      const draft = `${path}.${process.pid}-${Math.random()}`;
      const bytecode = script.createCachedData();
      try {
        fs.writeFileSync(draft, Buffer.concat([bytecode, bytecode, source]));
        fs.renameSync(draft, path);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    }
    prune();
  } catch {
    // Without a cache the next run is only slower.
  }
}

// Removes what this copy's earlier versions left, and whatever was not written for two weeks.
function prune() {
  for (const file of fs.readdirSync(cacheFolder)) {
    const path = join(cacheFolder, file);
    const [, name] = file.split(`-${copy}-`);
    const isGone = /js$/.test(name) && !fs.existsSync(join(import.meta.dirname, SHARED, name));
    if (isGone || Date.now() - fs.statSync(path).mtimeMs > 14 * 864e5) fs.rmSync(path);
  }
}

function compile(name, filename) {
  const source = fs.readFileSync(filename);
  const path = `${cacheFolder}/${process.version}-${process.arch}-${copy}-${name}`;
  const cachedData = readable ? readCache(path, source) : undefined;
  const script = new (builtIn('vm').Script)(source.toString(), { filename, cachedData });
  compiled.push({ path, script, source });
  if (caching && !stale && (!cachedData || script.cachedDataRejected)) {
    stale = true;
    process.on('exit', saveAll);
  }
  return script.runInThisContext();
}

function metaOf(filename) {
  const url = builtIn('url').pathToFileURL(filename).href;
  const resolve = (id) => (/^\.\.?\//.test(id) ? new URL(id, url).href : import.meta.resolve(id));
  return { url, filename, dirname: dirname(filename), main: false, resolve };
}

function namespaceOf(module) {
  const namespace = { __proto__: null, default: module };
  for (const key of Object.keys(module)) {
    Object.defineProperty(namespace, key, { enumerable: true, get: () => module[key] });
  }
  return namespace;
}

function evaluate(chunk, name) {
  const filename = join(import.meta.dirname, SHARED, name);
  const [imports, declare] = compile(name, filename);
  let meta = name === ENTRY ? import.meta : undefined;
  const context = {
    get meta() {
      meta ??= metaOf(filename);
      return meta;
    },
    async import(specifier) {
      const id = String(specifier);
      if (id.startsWith('chunk:')) return importChunk(id);
      return import(id.startsWith('.') ? context.meta.resolve(id) : id);
    },
  };
  const { setters, execute } = declare((key, value) => {
    Object.assign(chunk.namespace, typeof key === 'string' ? { [key]: value } : key);
    for (const set of chunk.importers) set(chunk.namespace);
    return value;
  }, context);

  const waits = [];
  imports.forEach((id, index) => {
    const { namespace, importers, done } = load(id);
    if (setters[index]) {
      importers.push(setters[index]);
      setters[index](namespace);
    }
    if (done) waits.push(done);
  });
  return waits.length > 0 ? Promise.all(waits).then(execute) : execute();
}

function load(id) {
  if (chunks.has(id)) return chunks.get(id);
  const isChunk = id.startsWith('chunk:');
  const namespace = isChunk ? { __proto__: null } : namespaceOf(builtIn(id));
  const chunk = { namespace, importers: [], done: undefined };
  chunks.set(id, chunk);
  try {
    if (isChunk) chunk.done = evaluate(chunk, id.slice('chunk:'.length));
  } catch (error) {
    chunk.done = Promise.reject(error);
  }
  return chunk;
}

async function importChunk(id) {
  // As with `import()`, the module runs after the code that asked for it.
  await undefined;
  const { namespace, done } = load(id);
  await done;
  return namespace;
}

await importChunk(`chunk:${ENTRY}`);
