import { argument, defineCommand, option } from '@cleat/core';
import * as v from 'valibot';

export default defineCommand({
  name: 'greet',
  description: 'Say hello',
  args: { name: argument(v.optional(v.string(), 'world'), { description: 'Whom to greet' }) },
  options: { loud: option(v.optional(v.boolean(), false), { description: 'Use capitals' }) },
  handler({ args, flags, output }) {
    const greeting = `Hello, ${args.name}!`;
    output({ greeting: flags.loud ? greeting.toUpperCase() : greeting });
  },
});
