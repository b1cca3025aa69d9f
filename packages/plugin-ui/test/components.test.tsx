import { join } from 'node:path';
import { tempFolder } from '@cleat/test-support';
import { useEffect, useState } from 'react';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { DialogDismissedError, useDialogManager, useInput } from '../src/app/index.js';
import {
  Alert,
  BarChart,
  Box,
  Button,
  Image,
  Input,
  List,
  ProgressBar,
  ProgressiveForm,
  SelectList,
  Spinner,
  Table,
  Tabs,
  Text,
} from '../src/components/index.js';
import { click, DOWN, END, HOME, LEFT, open, pipe, RIGHT, UP } from './emulated.js';

const linesOf = async (element) => (await pipe(element)).stdout.split('\n').slice(0, -1);
const numbered = (length) => Array.from({ length }, (_, index) => `row ${index}`);
const bars = (...values) => values.map((value, index) => ({ label: 'abcd'[index], value }));

test.each(
  Object.entries({
    Box: [
      <Box key="" width={3} style={{ borderBottom: 'single' }}>
        <Text>a</Text>
        <Text>b</Text>
      </Box>,
      'a',
      'b',
      '───',
    ],
    Alert: [
      <Alert key="" type="error">
        no
      </Alert>,
      expect.any(String),
      expect.stringMatching(/^│ . no +│$/),
      expect.any(String),
    ],
    Spinner: [<Spinner key="" label="wait" />, '⠋ wait'],
    ProgressBar: [
      <ProgressBar key="" label="Up" value={999} max={1000} width={18} />,
      'Up █████████░  99%',
    ],
    'ProgressBar of nothing': [<ProgressBar key="" value={0} max={0} width={7} />, '░░   0%'],
    BarChart: [
      <Box key="" width={9}>
        <BarChart data={bars(16, 6, 0.01, -1)} format={(n) => n.toFixed(0)} />
      </Box>,
      'a 16 ████',
      'b  6 █▌',
      'c  0 ▏',
      'd -1',
    ],
    Table: [
      <Table
        key=""
        data={[
          { name: '公開', n: 5 },
          { name: 'x', n: 100 },
        ]}
      />,
      'name    n',
      '公開    5',
      'x     100',
    ],
    'Table too wide': [
      <Table
        key=""
        data={[{ path: `${'dir/'.repeat(20)}end`, n: 1 }]}
        columns={[
          { key: 'path', truncate: 'start' },
          { key: 'n', label: 'N' },
        ]}
      />,
      `path${' '.repeat(35)}N`,
      `…/${'dir/'.repeat(8)}end  1`,
    ],
    'List, whole': [<List key="" items={numbered(30)} />, ...numbered(30)],
    'List, empty': [<List key="" items={[]} />, 'Nothing to show'],
    Image: [<Image key="" src="absent.png" alt="logo" />, '[logo]'],
  }),
)('the static frame of %s', async (_, [element, ...lines]) => {
  expect(await linesOf(element)).toEqual(lines);
});

test('no component obeys control characters in its data', async () => {
  const text = '\x1b]0;t\x07\r';
  const app = open(
    <Box>
      <Text>{text}</Text>
      <List items={[text, { label: text, hint: text }]} />
      <Table data={[{ [text]: text }]} />
      <BarChart data={[{ label: text, value: 1 }]} format={() => text} />
      <Input defaultValue={text} />
      <Button>{text}</Button>
      <Tabs tabs={[{ id: 'a', label: text }]} />
      <Alert title={text}>{text}</Alert>
      <Spinner label={text} />
      <ProgressBar label={text} value={1} />
    </Box>,
    { columns: 90, rows: 30 },
  );
  await app.until(() => expect(app.screen().split('\\u001b]0;t\\u0007\\u000d')).toHaveLength(16));
  expect(app.raw()).not.toContain('\x07');
});

describe('lists', () => {
  test('10,000 rows: only the visible ones are read and drawn', async () => {
    const read = new Set();
    const items = numbered(10_000).map((label) => ({
      get label() {
        read.add(label);
        return `${label} ${'long '.repeat(9)}`;
      },
    }));
    const onSelect = vi.fn();
    const app = open(<SelectList items={items} onSelect={(_, index) => onSelect(index)} />, {
      columns: 30,
      rows: 8,
    });
    app.type(`${END}\x1b[5~k\r`);
    await app.sees(/^❯ row 9994 .*…\n(.*\n){3} {2}9995 of 10000$/);
    expect(onSelect.mock.calls).toEqual([[9994]]);
    expect(read.size).toBeLessThan(12);
  });

  test('disabled rows are skipped, and the ends wrap', async () => {
    const onHighlight = vi.fn();
    const items = [{ label: 'a', disabled: true }, 'b', { label: 'c', disabled: true }, 'd'];
    const app = open(<List items={items} onHighlight={onHighlight} />);
    app.type(`${DOWN}j${UP}${HOME}`);
    await app.until(() => expect(onHighlight.mock.calls.join(' ')).toBe('d,3 b,1 d,3 b,1'));
  });

  test('a plain list scrolls, and follows the height of the terminal', async () => {
    const app = open(<List items={numbered(9)} />, { rows: 6 });
    app.type('kjj');
    await app.shows('row 2', 'row 3', '3-4 of 9');
    await app.resize(60, 20);
    await app.shows(...numbered(9));
  });
});

describe('focus and input', () => {
  test('Tab moves the focus past what is disabled, and Escape keeps it', async () => {
    const pressed = [];
    function Form() {
      const [escaped, setEscaped] = useState(false);
      useInput((_, key) => key.escape && setEscaped(true));
      return (
        <Box>
          <Input onSubmit={(text) => pressed.push(text)} />
          <Button disabled onClick={() => pressed.push('never')}>
            No
          </Button>
          <Button onClick={() => pressed.push('go')}>{escaped ? 'Escaped' : 'Go'}</Button>
        </Box>
      );
    }
    const app = open(<Form />);
    app.type('a b\t \x1b');
    await app.sees('❯ [ Escaped ]');
    app.type('\r\x1b[Zc\r');
    await app.until(() => expect(pressed).toEqual(['go', 'go', 'a bc']));
  });

  test.each(['standard', 'alternate'])('the cursor is at the caret (%s)', async (bufferMode) => {
    const pressed = vi.fn();
    const app = open(
      <Box paddingLeft={2}>
        <Text inverse>Name</Text>
        <Input />
        <Button onClick={pressed}>Go</Button>
      </Box>,
      { tui: { renderer: { bufferMode, useMouse: true } } },
    );
    const cursor = () => [app.emulator.buffer.active.cursorX, app.emulator.buffer.active.cursorY];
    app.type(`日本語🇯🇵\x7f${LEFT}`);
    await app.until(() => expect(cursor()).toEqual([6, 1]));
    await app.resize(30, 14);
    app.type('a');
    await app.shows('  Name', '  日本a語', '    [ Go ]');
    expect(cursor()).toEqual([7, 1]);
    app.type(click(6, 2));
    await app.shows('  Name', '  日本a語', '  ❯ [ Go ]');
    app.type('\x1b[200~ \x1b[201~\t');
    await app.shows('  Name', '  日本a語', '    [ Go ]');
    expect(pressed).toHaveBeenCalledOnce();
  });

  test.each([
    [`ac${LEFT}b${END}d${HOME}${RIGHT}\x1b[3~`, 'acd'],
    ['a👨‍👩‍👧é\x7f\x7f', 'a'],
    ['one two \x17three\x01\x04\x05!', 'ne three!'],
    [`abcd${LEFT}\x0b${LEFT}\x15\x02\x1bx`, 'c'],
    ['\x1b[200~two\r\nlines\x03\x1b[201~!', 'two lines!'],
  ])('typing %j gives %j', async (keys, expected) => {
    const onSubmit = vi.fn();
    function Owner() {
      const [value, setValue] = useState('');
      return <Input value={value} onChange={setValue} onSubmit={onSubmit} />;
    }
    const app = open(<Owner />);
    app.type(`${keys}\r`);
    await app.until(() => expect(onSubmit.mock.calls).toEqual([[expected]]));
  });

  test('Tabs shows one page, and comes before it in the Tab order', async () => {
    const onChange = vi.fn();
    const tabs = [
      { id: 'a', label: 'A', content: <Button>first</Button> },
      { id: 'b', label: 'B', disabled: true },
      { id: 'c', label: 'C', content: <Button>last</Button> },
    ];
    const app = open(<Tabs tabs={tabs} onChange={onChange} />);
    await app.shows('❯ [A]  B   C', '  [ first ]');
    app.type(`${RIGHT}\t`);
    await app.shows('   A   B  [C]', '❯ [ last ]');
    expect(onChange.mock.calls).toEqual([['c']]);
  });
});

describe('ProgressiveForm', () => {
  test('checks each answer before the next, and submits what the schemas return', async () => {
    const onSubmit = vi.fn();
    const fields = [
      {
        name: 'name',
        type: 'text',
        label: 'Name',
        validate: (text) => text !== '' || 'Required',
        schema: v.pipe(v.string(), v.toUpperCase()),
      },
      { name: 'port', type: 'number', label: 'Port' },
      { name: 'key', type: 'password', label: 'Key' },
      { name: 'kind', type: 'select', label: 'Kind', options: ['a', { label: 'Bee', value: 'b' }] },
      { name: 'sure', type: 'confirm', label: 'Sure' },
    ];
    const schema = v.looseObject({
      port: v.pipe(v.number(), v.maxValue(99, 'Too high')),
      sure: v.boolean(),
    });
    const app = open(<ProgressiveForm fields={fields} schema={schema} onSubmit={onSubmit} />);
    for (const [keys, expected] of [
      ['\r', '✖ Required'],
      ['ada\rx\r', '✖ Enter a number.'],
      ['\x7f100\r', '✖ Too high'],
      ['\x7f\rsecret\rj\r\x1b', /Kind \(4\/5\)\n +a\n +❯ Bee/],
      ['\r\r', '✔ Name ada\n✔ Port 10\n✔ Key ••••••\n✔ Kind Bee\n✔ Sure No'],
    ]) {
      app.type(keys);
      await app.sees(expected);
    }
    await app.until(() =>
      expect(onSubmit.mock.calls).toEqual([
        [{ name: 'ADA', port: 10, key: 'secret', kind: 'b', sure: false }],
      ]),
    );
    expect(app.raw()).not.toContain('secret');
  });

  test('returns to the field that a later answer makes wrong, and a failed submit fails the run', async () => {
    const fields = ['a', 'b'].map((name) => ({ name, type: 'text', label: name }));
    const same = v.forward(
      v.check(({ a, b }) => a === b, 'Differs'),
      ['a'],
    );
    const schema = v.pipe(v.object({ a: v.string(), b: v.string() }), same);
    const app = open(
      <ProgressiveForm
        fields={fields}
        schema={schema}
        onSubmit={() => Promise.reject(new Error('Refused'))}
      />,
    );
    app.type('x\rxy\r');
    await app.shows('? a (1/2)', '  x', '✖ Differs');
    app.type('y\r\r');
    expect([await app.exited, app.screen()]).toEqual([1, expect.stringContaining('Refused')]);
  });
});

describe('dialogs', () => {
  function Asker({ ask, heard = [] }) {
    const dialogs = useDialogManager();
    const [answer, setAnswer] = useState('waiting');
    useInput((input) => heard.push(input));
    useEffect(() => {
      ask(dialogs).then(
        (value) => setAnswer(`answer ${value}`),
        (error) => setAnswer(error instanceof DialogDismissedError ? 'dismissed' : error.message),
      );
    }, [ask, dialogs]);
    return <Text>{answer}</Text>;
  }
  const confirm = (dialogs) => dialogs.confirm({ title: 'Sure?' });
  const options = [
    { label: 'Dev', value: 'dev', section: 'General' },
    { label: 'Stage', value: 'stage', section: 'General' },
    { label: 'Prod', value: 'prod', section: 'Protected', disabled: true },
  ];
  const choose = (initialIndex) => (dialogs) =>
    dialogs.choose({ title: 'Where?', options, initialIndex });

  test.each([
    ['\r', 'answer false', confirm],
    ...[LEFT, 'h', 'y', '\t'].map((key) => [`${key}\r`, 'answer true', confirm]),
    ...[RIGHT, 'l', 'n', '\t'].map((key) => [`y${key}\r`, 'answer false', confirm]),
    ['\x1b', 'dismissed', confirm],
    ['\x03', 'dismissed', choose(0)],
    ['\r', 'answer stage', choose(2)],
    [`j${DOWN}\r`, 'answer dev', choose(0)],
    [`k${UP}k\r`, 'answer stage', choose(-5)],
    [
      'y\rj\r',
      'answer true,stage',
      (dialogs) => Promise.all([confirm(dialogs), choose(0)(dialogs)]),
    ],
    [
      '',
      '"None" has no enabled option to choose.',
      (dialogs) => dialogs.choose({ title: 'None', options: options.slice(2) }),
    ],
  ])('%j gives %s, and nothing else hears the keys', async (keys, expected, ask) => {
    const heard = [];
    const app = open(<Asker ask={ask} heard={heard} />);
    app.type(keys);
    await app.shows(expected);
    expect(heard).toEqual([]);
  });

  test('on the alternate screen a dialog covers the middle', async () => {
    const app = open(
      <>
        <Asker ask={choose(0)} />
        <Text>{'.'.repeat(23 * 9)}</Text>
      </>,
      { columns: 23, rows: 10, tui: { renderer: { bufferMode: 'alternate' } } },
    );
    await app.shows(
      'waiting',
      '.╭───────────────────╮.',
      '.│ Where?            │.',
      '.│ General           │.',
      '.│ ❯ Dev             │.',
      '.│   Stage           │.',
      '.│ Protected         │.',
      '.│   Prod (disabled) │.',
      '.╰───────────────────╯.',
      '.......................',
    );
  });

  test('without a terminal a dialog is dismissed, never confirmed', async () => {
    let asked: unknown;
    const ask = (dialogs) => {
      asked = confirm(dialogs);
      return asked;
    };
    await pipe(<Asker ask={ask} />);
    await expect(asked).rejects.toThrow('"Sure?" needs a terminal');
  });
});

describe('Image', () => {
  const png = Buffer.alloc(5000, 'x');
  png.write('89504e470d0a1a0a0000000d494844520000005000000028', 'hex');
  const KITTY = { TERM: 'xterm-kitty' };

  test('is sent once in chunks, stands in cells of its colour, and is freed', async () => {
    const src = join(tempFolder({ 'a.png': png }), 'a.png');
    const tui = { renderer: { bufferMode: 'alternate' }, image: { width: 12 } };
    const app = open(
      <Box flexDirection="row">
        <Image src={src} alt="logo" />
        <Text>|</Text>
      </Box>,
      { env: KITTY, tui },
    );
    const row = (mark) => `\u{10eeee}${mark}${'\u{10eeee}'.repeat(11)}`;
    await app.shows(`${row('\u0305')}|`, row('\u030d'), row('\u030e'));
    const id = app.emulator.buffer.active.getLine(2).getCell(11).getFgColor();
    app.type('\x03');
    await app.exited;
    const commands = app
      .raw()
      .split('\x1b_G')
      .slice(1)
      .map((text) => text.split('\x1b\\')[0].split(';'));
    expect(commands.map(([keys]) => keys)).toEqual([
      `a=T,U=1,f=100,i=${id},c=12,r=3,m=1,q=2`,
      'm=0,q=2',
      `a=d,d=I,i=${id},q=2`,
    ]);
    expect(commands.map(([, data]) => data).join('')).toBe(png.toString('base64'));
  });

  test.each([
    [{}, {}, false],
    [{ ...KITTY, TMUX: '1' }, {}, false],
    [KITTY, { mode: 'off' }, false],
    [{}, { mode: 'on' }, true],
    [{}, { protocol: 'kitty' }, true],
  ])('with %j and %j it is drawn: %s', async (env, image, drawn) => {
    const app = open(<Image src={png} alt="logo" />, { env, tui: { image } });
    await app.sees(drawn ? '\u{10eeee}' : '[logo]');
    expect(app.raw().includes('\x1b_G')).toBe(drawn);
  });

  test('another format is refused', async () => {
    const app = open(<Image src={Buffer.alloc(99, 'GIF89a')} alt="logo" />, { env: KITTY });
    expect([await app.exited, app.screen()]).toEqual([1, expect.stringContaining('not a PNG')]);
  });
});
