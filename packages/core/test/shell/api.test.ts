import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCLI, ShellError } from '@cleat/core';
import { tempFolder } from '@cleat/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resultOf, withShell } from './with-shell.js';

const node = process.execPath;

const unit = fc.constantFrom(...'\'"`\\$(){}[]*?~#;&|<>!=, \n\r\taé😀');

describe('interpolation', () => {
  it('keeps any value as it is, wherever it stands', () =>
    withShell(
      (shell) =>
        fc.assert(
          fc.asyncProperty(fc.string({ unit }), async (v) => {
            const text =
              await shell`echo ${v} a${v}b "c ${v}" '${v} d' && (X=${v} printenv X) # ${v}
              echo "it's" ${v}`.text();
            expect(text).toBe(`${v} a${v}b c ${v} ${v} d\n${v}\nit's ${v}\n`);
          }),
          { seed: 1, numRuns: 150 },
        ),
      { cwd: tempFolder({ a: '', ab: '' }) },
    ));

  it('runs no value, whatever quotes, escapes and comments surround it', () => {
    const code = fc.string({
      unit: fc.constantFrom(...'\'"\\# \na$(){,}', '$(echo ', '; echo '),
      maxLength: 5,
    });
    const quotes = fc.constantFrom('', "'", '"', '\n', ')');
    const property = (shell) =>
      fc.asyncProperty(code, code, quotes, async (before, after, mark) => {
        // JavaScript itself allows no lone backslash before a value.
        const raw = [`echo ${before.replace(/\\+$/, '$&$&')}`, after];
        const value = `${mark}; printenv MARK; echo $MARK ${mark}`;
        const run = shell(Object.assign([...raw], { raw }), value)
          .quiet()
          .nothrow();
        expect((await run.catch(() => ({ stdout: '' }))).stdout).not.toContain('was-run');
      });
    const settings = { cwd: tempFolder(), env: { MARK: 'was-run' } };
    return withShell((shell) => fc.assert(property(shell), { seed: 1, numRuns: 300 }), settings);
  });

  it.each([
    [(shell) => shell`echo \' ${'a;b'} \' \* \\`, "' a;b ' * \\\n"],
    [(shell) => shell`echo "a\\" "\"\$\d" C:\app '\'`, 'a\\ "$\\d C:\\app \\\n'],
    [
      (shell) => shell`echo a > log 2>&1; no-such>>${'log'} 2>&1; cat log 2>&1`,
      'a\nno-such: command not found\n',
    ],
    [(shell) => shell`echo "> a 2>&1" a#b`, '> a 2>&1 a#b\n'],
  ])('reads escapes and redirects (%#)', async (command, stdout) => {
    expect(await resultOf((shell) => command(shell).text(), { cwd: tempFolder() })).toBe(stdout);
  });

  it('never reads a value as a name to assign, a keyword or a second command', () =>
    withShell(async (shell) => {
      expect(await shell`A=${['a', 'echo']} printenv A`.text()).toBe('a echo\n');
      expect(await shell`${'A=b'}; echo $?; ${'if'}; echo $?`.text()).toBe('127\n127\n');
    }));

  it('shows a host each line, also one that it would refuse', async () => {
    const onShell = ({ command }) => ({ stdout: command });
    const v = 'a b';
    const lines = (shell) =>
      Promise.all([shell`x ${v} "${v}" ${['c', '']} # ${v}`.text(), shell`if ${v}; fi`.text()]);
    expect(await resultOf(lines, { onShell })).toEqual([`x 'a b' "a b" c '' #`, "if 'a b'; fi"]);
  });

  it('keeps a value as data inside a substitution', () =>
    withShell(async (shell) => {
      const v = `');echo"x`;
      expect(await shell`echo "$(echo ${v} "${v}")" $(echo '${v}')`.text()).toBe(
        `${v} ${v} ${v}\n`,
      );
    }));

  it.each(
    ['a[b]', '@(a|b)', '+(a)', ...(process.platform === 'win32' ? [] : ['a\\b', '*'])].filter(
      (it) => process.platform !== 'win32' || !it.includes('|'),
    ),
  )('takes %s before a glob literally', async (name) => {
    const cwd = tempFolder({ [`${name}/x.txt`]: 'right', 'a/x.txt': 'wrong', 'ab/x.txt': 'wrong' });
    expect(await resultOf((shell) => shell`cat ${name}/*.txt`.text(), { cwd })).toBe('right');
  });

  it.each([
    [(shell) => shell`rm -r ${undefined}/x`, 'after `rm -r` is undefined'],
    [(shell) => shell`echo ${[{}]}`, 'is not a string'],
    [(shell) => shell`echo ${{ raw: 'a', more: 1 }}`, 'is not a string'],
    [(shell) => shell`echo ${'a\0b'}`, 'NUL'],
    [(shell) => shell`echo ${{ raw: '\0' }}`, 'NUL'],
    [(shell) => shell`echo \`echo ${'a'}\``, 'inside backticks'],
    [(shell) => shell('echo hello'), 'template tag'],
    [(shell) => shell`echo "open`, '`echo "open` could not be run'],
    [(shell) => shell`echo`.cwd('missing'), 'which is not a folder'],
    [(shell) => shell`echo no`.json(), '`echo no` did not print JSON'],
  ])('refuses mistake %#', async (handler, message) => {
    await expect(withShell(handler, { cwd: tempFolder() })).rejects.toThrow(message);
  });
});

describe('raw text', () => {
  it('is syntax, also in a list', () =>
    withShell(async (shell) => {
      const text = await shell`${{ raw: 'echo a &&' }} echo ${['$b', { raw: '{c,d}' }]}`.text();
      expect(text).toBe('a\n$b c d\n');
    }));

  it('holds any escaped text as one word', () =>
    withShell((shell) =>
      fc.assert(
        fc.asyncProperty(fc.string({ unit }), async (v) => {
          const raw = `A=${shell.escape(v)} printenv A`;
          expect(await shell`${{ raw }}`.text()).toBe(`${v}\n`);
        }),
        { seed: 1, examples: [['\r\n']] },
      ),
    ));
});

describe('the defaults of shell', () => {
  it('hold for later commands, which can override them', async () => {
    const cwd = tempFolder({ f: 'top', 'in/f': 'inner' });
    await withShell(
      async (shell, context) => {
        const earlier = shell`cat f`;
        expect(shell.cwd('in').env({ A: 'a' }).env({ B: 'b' }).nothrow()).toBe(shell);
        const result = await context.shell`echo $A$B $(cat f); exit 3`.env({ B: 'c' });
        expect(result).toMatchObject({ stdout: 'ac inner\n', exitCode: 3 });
        expect([await earlier.text(), await shell`cat f`.cwd('.').text()]).toEqual(['top', 'top']);
        await expect(shell`exit 3`.throws(true)).rejects.toThrow(ShellError);
        await expect(shell.cwd().throws(true)`test -d in && exit 4`).rejects.toThrow('code 4');
        expect((await shell`exit 5`.throws(false)).exitCode).toBe(5);
      },
      { cwd },
    );
  });

  it('end with the run', async () => {
    const handler = ({ shell }) => {
      const command = shell`echo "[$A]"`;
      shell.env({ A: 'a' });
      return command.text();
    };
    const cli = createCLI({ root: { handler } });
    const run = () => cli.execute('', { host: { env: {} } });
    expect([await run(), await run()]).toEqual(['[]\n', '[]\n']);
  });
});

describe('a command', () => {
  it('has pipes, redirects and globs', async () => {
    const cwd = tempFolder({ 'in/a.txt': 'a\n', 'in/b.txt': 'b\n', 'in/c.md': 'c\n' });
    const file = 'all of it';
    const lines = await resultOf(
      async (shell) => {
        await shell`cat *.txt | cat > ${file} && echo c >> ${file}`.cwd('in');
        return shell`cat < in/${file}`.lines();
      },
      { cwd },
    );
    expect(lines).toEqual(['a', 'b', 'c']);
    expect(readFileSync(join(cwd, 'in', file), 'utf8')).toBe('a\nb\nc\n');
  });

  it('stops the start of a pipe once its end has gone', () =>
    withShell(async (shell) => {
      const endless = 'setInterval(() => console.log("y"), 1)';
      const first = 'process.stdin.once("data", () => { console.log("got"); process.exit(); })';
      expect(await shell`${node} -e ${endless} | ${node} -e ${first}`.text()).toBe('got\n');
    }));

  it('starts only when awaited, and runs once', async () => {
    const cwd = tempFolder();
    await withShell(
      async (shell) => {
        void shell`touch never`;
        const once = shell`echo x >> once`;
        await Promise.all([once, once.finally(() => undefined), once.text()]);
      },
      { cwd },
    );
    expect([existsSync(join(cwd, 'never')), readFileSync(join(cwd, 'once'), 'utf8')]).toEqual([
      false,
      'x\n',
    ]);
  });

  it('prints to the host in order and captures, unless quiet', async () => {
    const { value, both } = await withShell(async (shell, { spinner }) => {
      spinner().info('first');
      await shell`echo hidden`.quiet();
      return shell`echo out && echo err 1>&2`;
    });
    expect(both).toBe('ℹ first\nout\nerr\n');
    expect(value).toMatchObject({ exitCode: 0, stdout: 'out\n', stderr: 'err\n' });
  });

  it('sees the variables of the run, and no others', async () => {
    const read = (shell) =>
      shell`echo $A-$B-$C-$VITEST`.env({ B: 'b' }).env({ C: undefined }).text();
    expect(await resultOf(read, { env: { A: 'a', C: 'c' } })).toBe('a-b--\n');
  });

  it('takes input, and has none under another host', () =>
    withShell(async (shell) => {
      expect(await shell`cat`.stdin('\uFEFF{"a":1}').json()).toEqual({ a: 1 });
      expect([...(await shell`cat`.stdin(Uint8Array.of(255, 0)).bytes())]).toEqual([255, 0]);
      expect(await shell`${node} -p ${'fs.readFileSync(0).length'}`.interactive().text()).toBe(
        '0\n',
      );
    }));

  it('throws with its exit code and stderr, unless told not to', () =>
    withShell(async (shell) => {
      const error = await shell`echo why 1>&2; exit ${3}`.text().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(ShellError);
      expect(error).toMatchObject({
        message: '`echo why 1>&2; exit 3` failed with exit code 3\nwhy',
        exitCode: 3,
        stderr: 'why\n',
      });
      expect(await shell`no-such-program`.nothrow()).toMatchObject({
        exitCode: 127,
        stderr: 'no-such-program: command not found\n',
      });
    }));

  it('yields lines as they come, and stops when the loop is left', () =>
    withShell(async (shell) => {
      const lines = [];
      for await (const line of shell`cat`.stdin('a\r\n\nb').lines()) lines.push(line);
      for await (const line of shell`echo c && sleep 600`.lines()) if (lines.push(line)) break;
      expect(lines).toEqual(['a', '', 'b', 'c']);
      await expect(shell`exit 4`.lines()[Symbol.asyncIterator]().next()).rejects.toThrow('code 4');
    }));

  it('stops with the run, and no other starts', async () => {
    const stop = new AbortController();
    const cwd = tempFolder();
    const failures = [];
    const run = withShell(
      async (shell) => {
        try {
          for await (const _ of shell`echo go; sleep 600; touch a`.nothrow().lines()) stop.abort();
        } catch (error) {
          failures.push(error.name, await shell`touch a`.catch(({ name }) => name));
        }
      },
      { cwd, signal: stop.signal },
    );
    await expect(run).rejects.toMatchObject({ exitCode: 130 });
    expect(failures).toEqual(['InterruptedError', 'InterruptedError']);
    expect(existsSync(join(cwd, 'a'))).toBe(false);
  });
});
