import { argument, defineCommand, option } from '@cleat/core';
import { Text as Raw, Static, useStdout } from 'ink';
import { useEffect, useState } from 'react';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { useApp, useInput, useMouse, useNavigation, useTerminalSize } from '../src/app/index.js';
import { Button, SelectList } from '../src/components/index.js';
import {
  defineComponentCommand,
  defineRoutedCommand,
  defineUICommand,
  withUI,
} from '../src/index.js';
import { Box, runTuiRender, Text } from '../src/renderer/index.js';
import { click, emulate, open, pipe } from './emulated.js';

function Counter({ label = 'count' }) {
  const [count, setCount] = useState(0);
  const { exit } = useApp();
  useInput((input, key) => {
    if (input === 'q') exit();
    else if (input === 'e') exit(new Error('given to exit'));
    else if (input === 'k') throw new Error('thrown by a key');
    else if (input === 'r') setCount(-1);
    else setCount(count + (key.ctrl ? 100 : 1));
  });
  if (count < 0) throw new Error('thrown by a render');
  return <Text>{`${label} ${count}`}</Text>;
}
const FULL = { renderer: { bufferMode: 'alternate', enableMouseMovement: true } };

describe('render or handler', () => {
  const both = { render: () => <Counter />, handler: ({ output }) => output({ plain: true }) };

  test('a pipe gets the handler', async () => {
    expect((await pipe(both)).stdout).toBe('{"plain":true}\n');
  });

  test.each([{ env: { CI: '1' } }, { argv: ['--json'] }])(
    'so does a terminal with %j',
    async (options) => {
      const app = open(both, options);
      expect(await app.exited).toBe(0);
      expect(app.screen()).toContain('plain');
    },
  );

  test('without a handler, a pipe gets one frame and no escape code', async () => {
    expect(await pipe(<Counter />)).toEqual({ code: 0, stdout: 'count 0\n', stderr: '' });
  });

  test.each([
    ['render', { render: () => <Counter /> }],
    ['defineUICommand', defineUICommand({ handler: ({ ui }) => ui.render(<Counter />) })],
  ])('%s without the plugin names the fix', async (_, command) => {
    const { code, stderr } = await pipe(command, { config: { plugins: [] } });
    expect([code, stderr]).toEqual([1, expect.stringContaining('Add uiPlugin')]);
  });
});

describe('ui', () => {
  test('update keeps state, render drops it, and unmount leaves the last frame', async () => {
    let ui: unknown;
    const app = open(
      defineUICommand({
        async handler(run) {
          ({ ui } = run);
          expect(ui.isActive()).toBe(false);
          void ui.render(<Counter />);
          await ui.waitForExit();
        },
      }),
    );
    await app.shows('count 0');
    app.type('aaa');
    await app.shows('count 3');
    ui.update(<Counter label="updated" />);
    await app.shows('updated 3');
    await ui.render(<Counter label="new" />);
    expect(ui.isActive()).toBe(true);
    ui.unmount();
    ui.update(<Counter label="late" />);
    expect([await app.exited, ui.isActive(), app.screen()]).toEqual([0, false, 'new 0']);
  });

  test('a pipe gets only the last frame', async () => {
    const handler = async ({ ui }) => {
      await ui.render(<Text>loading</Text>);
      await ui.render('done');
    };
    expect((await pipe({ handler })).stdout).toBe('done\n');
  });

  test('a handler can catch a failure and draw again', async () => {
    const app = open({
      async handler({ ui }) {
        await ui.render(<Counter />);
        await ui.waitForExit().catch((error) => ui.render(<Text>caught: {error.message}</Text>));
      },
    });
    app.type('r');
    expect([await app.exited, app.screen()]).toEqual([0, 'caught: thrown by a render']);
  });

  test('a failure that nobody waits for still fails the run', async () => {
    const Broken = () => {
      throw new Error('unheard');
    };
    const handler = async ({ ui }) => {
      await ui.render(<Counter />);
      ui.update(<Broken />);
    };
    expect(await pipe({ handler })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('unheard'),
    });
  });
});

describe('the terminal', () => {
  test.each([
    ['q', 0, ''],
    ['\x03', 130, ''],
    ['e', 1, 'given to exit'],
    ['k', 1, 'thrown by a key'],
    ['r', 1, 'thrown by a render'],
  ])('is restored after %j', async (key, code, message) => {
    const app = open(<Counter />, { tui: FULL });
    await app.shows('count 0');
    expect([app.emulator.buffer.active.type, app.emulator.modes.mouseTrackingMode]).toEqual([
      'alternate',
      'any',
    ]);
    app.type(key);
    expect(await app.exited).toBe(code);
    app.expectRestored();
    expect(app.screen()).toContain(message);
    expect(app.screen()).not.toMatch(/count|\.tsx/);
  });

  test('Ctrl-C aborts the signal of a busy handler', async () => {
    const app = open({
      async handler({ ui, signal }) {
        await ui.render(<Text>busy</Text>);
        await new Promise((resolve) => signal.addEventListener('abort', resolve));
        await ui.render(<Text>too late</Text>);
      },
    });
    app.type('\x03');
    expect([await app.exited, app.screen()]).toEqual([130, 'busy']);
  });

  test("a command's options go over the CLI's, one by one", async () => {
    const config = { tui: { renderer: { bufferMode: 'alternate', exitOnCtrlC: false } } };
    const app = open(<Counter />, { config, tui: { renderer: { bufferMode: 'standard' } } });
    app.type('\x03');
    await app.shows('count 100');
    expect([app.emulator.buffer.active.type, app.emulator.modes.mouseTrackingMode]).toEqual([
      'normal',
      'none',
    ]);
  });

  test.each([{ targetFps: 0 }, { bufferMode: 'full' }])('%j is refused', async (renderer) => {
    const app = open(<Counter />, { tui: { renderer } });
    expect(await app.exited).toBe(1);
    expect(app.screen()).toContain(`tui.renderer.${Object.keys(renderer)[0]} must be`);
  });

  test('targetFps drops frames, but never the last', async () => {
    const app = open(<Counter />, { tui: { renderer: { targetFps: 0.001 } } });
    app.type('aaaaq');
    await app.exited;
    expect(app.raw().match(/count \d/g)).toEqual(['count 0', 'count 4']);
  });

  test('text written meanwhile goes above the frame, and a half line survives', async () => {
    const app = open({
      async handler({ ui, host, context }) {
        host.stdout.write('half');
        await ui.render(<Counter />);
        host.stdout.write('one ');
        host.stdout.write(Buffer.from('line\n'));
        context.logger.warn('careful');
        await ui.waitForExit();
      },
    });
    app.type('a');
    await app.sees(/^half\none line\n.*careful\ncount 1$/);
  });

  test('on the alternate screen it waits for the end', async () => {
    const handler = async ({ ui, output }) => {
      await ui.render(<Counter />);
      output('kept');
      await ui.waitForExit();
    };
    const app = open({ handler, tui: FULL }, { argv: ['--json'] });
    await app.shows('count 0');
    app.type('q');
    await app.exited;
    expect(app.screen()).toBe('"kept"');
  });

  test("Ink's Static and useStdout print once", async () => {
    function Log() {
      const [items, setItems] = useState(['first']);
      const { write } = useStdout();
      useInput((input) => (input === 'w' ? write('written\n') : setItems([...items, input])));
      return (
        <>
          <Static items={items}>{(item) => <Text key={item}>{item}</Text>}</Static>
          <Text>{items.length} done</Text>
        </>
      );
    }
    const app = open(<Log />);
    app.type('awb');
    await app.shows('first', 'a', 'written', 'b', '3 done');
  });

  test.each(['standard', 'alternate'])(
    'resizing the %s screen leaves one clean frame',
    async (bufferMode) => {
      const Size = () => (
        <Box borderStyle="classic">
          <Text>{Object.values(useTerminalSize()).join('x')}</Text>
        </Box>
      );
      const app = open(<Size />, { columns: 30, tui: { renderer: { bufferMode } } });
      await app.sees('30x14');
      for (const [columns, rows] of [
        [12, 14],
        [20, 10],
        [9, 12],
      ]) {
        await app.resize(columns, rows);
        const edge = `+${'-'.repeat(columns - 2)}+`;
        await app.shows(edge, `|${`${columns}x${rows}`.padEnd(columns - 2)}|`, edge);
      }
    },
  );

  test('a frame taller than the terminal spares the scrollback, and is printed whole at the end', async () => {
    const lines = Array.from({ length: 9 }, (_, index) => `line ${index}`);
    const handler = async ({ ui, host }) => {
      host.stdout.write('before\n');
      await ui.render(<Counter label={lines.join('\n')} />);
      await ui.waitForExit();
    };
    const app = open({ handler }, { rows: 5 });
    app.type('aa');
    await app.sees(/^before\nline 5\n.*\n.*\nline 8 2$/);
    app.type('q');
    await app.exited;
    expect(app.screen()).toBe(`before\n${lines.join('\n')} 2`);
  });

  test.each([
    [{}, true],
    [{ NO_COLOR: '1' }, false],
  ])('with %j, colour is %s', async (env, coloured) => {
    const app = open(<Raw>{'\x1b[1m\x1b[38;5;9mred\x1b[39m\x1b[22m'}</Raw>, { env });
    await app.shows('red');
    const cell = app.emulator.buffer.active.getLine(0).getCell(0);
    expect([!cell.isFgDefault(), !!cell.isBold()]).toEqual([coloured, true]);
  });

  test.each([
    ['standard', 2],
    ['alternate', 0],
  ])('the mouse finds its target on the %s screen, and is no key', async (bufferMode, top) => {
    const heard = [];
    function Targets() {
      useMouse(({ type, x, y }) => type === 'move' && heard.push([x, y]));
      useInput((input) => heard.push(input));
      return (
        <Box paddingLeft={3}>
          <Button onClick={() => heard.push('button')}>Go</Button>
          <SelectList items={['a', 'b', 'c']} onSelect={(item) => heard.push(item)} />
        </Box>
      );
    }
    const setup = ({ host }) => host.stdout.write('one\ntwo\n');
    const app = open({
      setup,
      render: () => <Targets />,
      tui: { renderer: { bufferMode, enableMouseMovement: true } },
    });
    await app.sees('Go');
    app.type(
      `${click(30, top) + click(6, top) + click(6, top + 2)}\x1b[<65;7;${top + 2}M\x1b[<35;5;${top + 2}M`,
    );
    await app.until(() => expect(heard).toEqual(['button', 'b', [4, 1]]));
    await app.sees('❯ c');
  });
});

describe('helpers', () => {
  const Props = (props) => <Text>{JSON.stringify(props)}</Text>;

  test.each([{ component: Props }, { load: async () => ({ default: Props }) }])(
    'a component command gets flags, arguments and data as props: %#',
    async (view) => {
      const command = defineComponentCommand({
        ...view,
        options: { key: option(v.number()) },
        args: { a: argument(v.string()) },
        getData: async ({ flags }) => ({ twice: flags.key * 2 }),
      });
      expect((await pipe(command, { argv: ['x', '--key=2'] })).stdout).toBe(
        '{"key":2,"a":"x","twice":4}\n',
      );
    },
  );

  function Layout({ children }) {
    const { path, navigate, back, canGoBack, isLoading } = useNavigation();
    const paths = { p: '/p/a%20b', n: '/p/new', s: '/slow', x: '/nowhere', f: '/fails' };
    useInput((input) =>
      input === 'b' ? back() : navigate(paths[input], { replace: input === 'n' }),
    );
    return (
      <Box>
        <Text>{[path, canGoBack && 'back', isLoading && 'loading'].filter(Boolean).join(' ')}</Text>
        {children}
      </Box>
    );
  }
  const routed = (slow?) =>
    defineRoutedCommand({
      layout: Layout,
      routes: [
        { path: '/', component: Props, getData: async () => ({ home: 1 }) },
        { path: '/p/:id', component: Props, getData: ({ params }) => ({ size: params.id.length }) },
        { path: '/p/new', component: () => <Text>new</Text> },
        { path: '/slow', component: Props, getData: () => slow },
        { path: '/fails', component: Props, getData: () => Promise.reject(new Error('no data')) },
      ],
    });

  test('routes have data, parameters and a history, and a late answer is dropped', async () => {
    let answer: unknown;
    const app = open(routed(new Promise((resolve) => (answer = resolve))));
    app.type('s');
    await app.shows('/ loading', '{"home":1}');
    app.type('p');
    await app.shows('/p/a%20b back', '{"id":"a b","size":3}');
    answer({});
    app.type('n');
    await app.shows('/p/new back', 'new');
    app.type('b');
    await app.shows('/', '{"home":1}');
  });

  test.each([
    ['x', 'No route matches "/nowhere"'],
    ['f', 'no data'],
  ])('a bad route fails the run: %s', async (key, message) => {
    const app = open(routed());
    app.type(key);
    expect([await app.exited, app.screen()]).toEqual([1, expect.stringContaining(message)]);
  });

  test("a static frame has the first route's data", async () => {
    expect((await pipe(routed())).stdout).toBe('/\n{"home":1}\n');
  });

  test('withUI wraps a command at a terminal, and not in a pipe', async () => {
    const plain = defineCommand({ handler: ({ host }) => host.stdout.write('work\n') && 7 });
    const command = withUI(plain, async ({ ui }, runOriginal) => {
      await ui.render(<Text>loading</Text>);
      await ui.render(<Text>result {await runOriginal()}</Text>);
    });
    const app = open(command);
    expect([await app.exited, app.screen()]).toEqual([0, 'work\nresult 7']);
    expect((await pipe(command)).stdout).toBe('work\n');
    expect((await pipe(withUI({ render: () => <Counter /> }, vi.fn()))).stdout).toBe('count 0\n');
  });

  test.each([
    ['q', 0],
    ['\x03', 130],
  ])('runTuiRender draws without a CLI and sends events: %j', async (key, code) => {
    const { host, type } = emulate();
    const events = [];
    const transport = { send: (event) => void events.push(event) };
    type(key);
    expect(
      await runTuiRender({ command: { render: () => <Counter />, tui: FULL }, host, transport }),
    ).toBe(code);
    await expect(runTuiRender({ command: {}, transport })).rejects.toThrow('has a render');
    const timestamp = expect.any(Number);
    expect(events).toEqual([
      { type: 'runtime.renderer.started', bufferMode: 'alternate', timestamp },
      { type: 'runtime.renderer.destroyed', timestamp },
      { type: 'runtime.renderer.missing-render', timestamp },
    ]);
  });

  test('a component may exit as it mounts', async () => {
    function Brief() {
      const { exit } = useApp();
      useEffect(() => exit(), [exit]);
      return <Text>brief</Text>;
    }
    const app = open(<Brief />);
    expect([await app.exited, app.screen()]).toEqual([0, 'brief']);
  });
});
