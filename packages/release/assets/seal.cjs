// Preloaded into every Node process of a rehearsed release. It sends npm's Sigstore clients to the
// stand-ins, and refuses every other socket, whether or not that worked.
const Module = process.getBuiltinModule('node:module');
const { Socket } = process.getBuiltinModule('node:net');

// Turbo drops this variable, which leaves its tasks no socket at all.
const allowed = process.env.STAND_INS_URL && new URL(process.env.STAND_INS_URL);
const { connect } = Socket.prototype;

Socket.prototype.connect = function sealed(...args) {
  // Node's own callers pass their arguments as one list.
  const [target, hostArgument] = Array.isArray(args[0]) ? args[0] : args;
  const { host, port, path } =
    typeof target === 'object' ? target : { port: target, host: hostArgument };
  if (!allowed || path || host !== allowed.hostname || String(port) !== allowed.port) {
    const address = path ?? `${typeof host === 'string' ? host : 'localhost'}:${port}`;
    const error = new Error(`A rehearsal may not connect to ${address}.`);
    process.nextTick(() => this.destroy(Object.assign(error, { code: 'ESEALED' })));
    return this;
  }
  return connect.apply(this, args);
};

const DEFAULTS = ['DEFAULT_FULCIO_URL', 'DEFAULT_REKOR_URL', 'DEFAULT_MIRROR_URL'];
const load = Module._extensions['.js'];

Module._extensions['.js'] = function redirected(module, file) {
  load.call(this, module, file);
  if (!/[\\/]@sigstore[\\/](sign|tuf)[\\/]/.test(file)) return;
  for (const name of DEFAULTS) {
    if (Object.getOwnPropertyDescriptor(module.exports, name)?.writable) {
      module.exports[name] = process.env.SIGSTORE_STAND_IN_URL;
    }
  }
};
