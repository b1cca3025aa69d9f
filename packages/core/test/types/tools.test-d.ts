import { defineCommand } from '@cleat/core';
import { type RuntimeEvent, RuntimeEventSchema } from '@cleat/core/events';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

test('answers have the type of their question', () => {
  defineCommand({
    async handler({ prompt }) {
      expectTypeOf(
        await prompt('?', { validate: (it) => (it ? undefined : 'Needed') }),
      ).toEqualTypeOf<string>();
      expectTypeOf(await prompt('?', { schema: z.number() })).toEqualTypeOf<number>();
      const plain = await prompt.select('?', { options: ['a', 'b'], default: 'a' });
      expectTypeOf(plain).toEqualTypeOf<'a' | 'b'>();
      const labelled = await prompt.select('?', {
        options: plain === 'a' ? [{ value: 'x', label: 'X' }, { value: 'y' }] : [{ value: 'z' }],
      });
      expectTypeOf(labelled).toEqualTypeOf<'x' | 'y' | 'z'>();
      const mixed = await prompt.multiselect('?', {
        options: ['a', { value: 'b' }],
        initialValues: ['b'],
      });
      expectTypeOf(mixed).toEqualTypeOf<('a' | 'b')[]>();
      expectTypeOf(await prompt.select<string>('?', { options: ['a'] })).toEqualTypeOf<string>();
      const group = await prompt.group({
        a: () => prompt('?'),
        b: ({ results }) => prompt.confirm(`${results.a}?`),
      });
      expectTypeOf(group).toEqualTypeOf<{ a: string; b: boolean }>();
      // @ts-expect-error the default is not an option
      await prompt.select('?', { options: ['a'], default: 'b' });
    },
  });
});

test('the shell, spinners and events are typed', () => {
  defineCommand({
    async handler({ shell, spinner, progress, positional }) {
      expectTypeOf(await shell`ls ${positional[0]} ${positional}`.quiet().lines()).toEqualTypeOf<
        string[]
      >();
      await shell.cwd('a').env({ A: 'b' }).nothrow()`${{ raw: shell.escape('ls') }}`.throws(true);
      // @ts-expect-error an object is not an argument
      await shell`ls ${{}}`;
      // @ts-expect-error only a bar advances
      spinner('x').start().advance();
      progress('x', { total: 1 }).start().advance().succeed();
    },
  });
  const parsed = RuntimeEventSchema.safeParse({});
  if (parsed.success) expectTypeOf(parsed.data).toEqualTypeOf<RuntimeEvent>();
});
