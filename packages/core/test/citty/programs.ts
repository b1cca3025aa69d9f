import fc from 'fast-check';

/** Arguments of every kind. No two share a spelling, and none but `force` and `out-dir` is short. */
const ARGS = {
  force: fc.record(
    {
      type: fc.constant('boolean'),
      alias: fc.constantFrom('f', ['f']),
      default: fc.boolean(),
      required: fc.boolean(),
    },
    { requiredKeys: ['type', 'alias'] },
  ),
  dryRun: fc.record(
    { type: fc.constant('boolean'), default: fc.boolean() },
    { requiredKeys: ['type'] },
  ),
  'out-dir': fc.record(
    { type: fc.constant('string'), alias: fc.constant('o'), required: fc.boolean() },
    { requiredKeys: ['type', 'alias'] },
  ),
  name: fc.record(
    { type: fc.constant('string'), default: fc.constantFrom('', 'Ada') },
    { requiredKeys: ['type'] },
  ),
  base_url: fc.constant({ type: 'string' }),
  level: fc.record(
    {
      type: fc.constant('enum'),
      options: fc.constantFrom(['low', 'high'], []),
      default: fc.constant('low'),
      required: fc.boolean(),
    },
    { requiredKeys: ['type', 'options'] },
  ),
  untyped: fc.constant({ description: 'Has no type' }),
  source: fc.record(
    { type: fc.constant('positional'), required: fc.boolean(), default: fc.constant('.') },
    { requiredKeys: ['type'] },
  ),
  'target-file': fc.constant({ type: 'positional', required: false }),
};

export const argsDefs = fc.record(ARGS, { requiredKeys: [], noNullPrototype: true });

const value = fc.constantFrom(
  'low',
  'high',
  '007',
  '1e3',
  'a b',
  'a=b',
  'false',
  '公開',
  '-',
  '--x',
  '-q',
);

/** A line that spells each option in one way, since citty keeps a value for each spelling. */
export const lines = (commands: string[] = []) =>
  fc
    .tuple(fc.constantFrom('dry-run', 'dryRun'), fc.constantFrom('base_url', 'baseUrl', 'base-url'))
    .chain(([dry, base]) => {
      const valued = fc.constantFrom(
        '--out-dir',
        '--name',
        '--level',
        `--${base}`,
        '--untyped',
        '--other-thing',
      );
      const word = fc.oneof(
        fc
          .constantFrom(
            '--force',
            '-f',
            `--${dry}`,
            '--no-force',
            '--no-f',
            '--no-name',
            '--no-other',
            '-xfz',
            '--',
          )
          .map((it) => [it]),
        fc
          .constantFrom('--force=false', '--force=0', '--force=', '--name=', '-odist', 'file', '-')
          .map((it) => [it]),
        fc.tuple(valued, value),
        fc.tuple(valued, value).map((pair) => [pair.join('=')]),
        fc.tuple(fc.constant('-o'), value),
        ...(commands.length > 0
          ? [{ arbitrary: fc.constantFrom(...commands).map((it) => [it]), weight: 5 }]
          : []),
      );
      const last = fc.constantFrom([], [], ['--name'], ['-o'], ['--untyped']);
      return fc
        .tuple(fc.array(word, { maxLength: 6 }), last)
        .map(([words, end]) => [...words.flat(), ...end]);
    });

const hook = fc.constantFrom(
  undefined,
  'works',
  'works',
  'works',
  'works',
  'works',
  'works',
  'fails',
);
const form = fc.constantFrom('value', 'promise', 'function', 'async');

/** The plan of a program, which `build` turns into a command that logs all that happens to it. */
export function plans(depth: number) {
  const child = depth > 0 && plans(depth - 1);
  return fc.record({
    args: depth > 0 ? argsDefs.map(({ source, ...rest }) => rest) : argsDefs,
    form,
    setup: hook,
    run: hook,
    cleanup: hook,
    plugins: fc.array(fc.record({ setup: hook, cleanup: hook, form }), { maxLength: 2 }),
    default: fc.constantFrom(undefined, undefined, undefined, 'build', 't', 'missing'),
    children: child
      ? fc.record({ build: child, test: child }, { requiredKeys: [] })
      : fc.constant({}),
  });
}

const FORMS = {
  value: (it) => it,
  promise: (it) => Promise.resolve(it),
  function: (it) => () => it,
  async: (it) => async () => it,
};

const READ = [
  ...Object.keys(ARGS),
  'outDir',
  'dry-run',
  'baseUrl',
  'targetFile',
  'otherThing',
  'f',
  'o',
];

/** The keys that a program can list, and the values that it can read by another spelling. */
export const snapshot = (args) => ({ own: { ...args }, read: READ.map((name) => args[name]) });

export function build(plan, log: unknown[], name = 'app') {
  const hooksOf = (owner, label) =>
    Object.fromEntries(
      ['setup', 'run', 'cleanup']
        .filter((it) => owner[it])
        .map((it) => [
          it,
          async ({ args, rawArgs, data, cmd }) => {
            log.push([label, it, snapshot(args), rawArgs, data, cmd === command]);
            if (owner[it] === 'fails') throw new Error(`${label} ${it}`);
            return label;
          },
        ]),
    );
  const wrap = FORMS[plan.form];
  const children = Object.entries(plan.children).map(([key, child]) => [
    key,
    FORMS[child.form](build(child, log, key)),
  ]);
  const command = {
    meta: wrap({ name, alias: [name[0]], hidden: name === 'test' }),
    args: wrap(plan.args),
    default: plan.default && wrap(plan.default),
    subCommands: wrap(Object.fromEntries(children)),
    plugins: plan.plugins.map((it, at) =>
      FORMS[it.form]({ name: `p${at}`, ...hooksOf(it, `${name} p${at}`) }),
    ),
    ...hooksOf(plan, name),
  };
  return command;
}
