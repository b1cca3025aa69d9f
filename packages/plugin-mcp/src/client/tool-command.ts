import {
  type Command,
  type Handler,
  type JsonSchema,
  jsonSchema,
  type Options,
  option,
  type StandardSchemaV1,
} from '@cleat/core';
import { argumentsSchema, flagSchema } from './flag-schema.js';
import { readProperties, takesOthers } from './read-properties.js';
import type { MCPTool } from './types.js';

type Flags = Record<string, unknown>;

/** The command for one tool. `nameFlags` gives each of a list of names a flag of its own. */
export function toolCommand(
  tool: MCPTool,
  nameFlags: (names: string[]) => Map<string, string>,
  handler: Handler,
): Command {
  const root = (tool.inputSchema ?? {}) as JsonSchema;
  const properties = readProperties(root);
  const flagOf = nameFlags([...properties.keys()]);
  const options: Options = {};
  for (const [name, property] of properties) {
    options[flagOf.get(name) ?? name] = option(flagSchema(property, root));
  }
  let othersFlag = 'other-arguments';
  while (Object.hasOwn(options, othersFlag)) othersFlag = `more-${othersFlag}`;
  const isOpen = takesOthers(root);
  if (isOpen) {
    options[othersFlag] = option(jsonSchema({ type: 'object' }, { optional: true }), {
      description: 'Arguments that have no flag of their own',
    });
  }

  const argumentsFrom = (flags: Flags): Flags => {
    const named = [...flagOf].map(([name, flag]) => [name, flags[flag]] as const);
    const others = isOpen ? (flags[othersFlag] as Flags | undefined) : undefined;
    return { ...others, ...Object.fromEntries(named.filter(([, value]) => value !== undefined)) };
  };
  // Some constraints, such as `oneOf` and `dependentRequired`, span several arguments.
  const whole: StandardSchemaV1 = {
    '~standard': {
      version: 1,
      vendor: 'json-schema',
      validate: (flags) =>
        argumentsSchema(root)['~standard'].validate(argumentsFrom(flags as Flags)),
    },
  };

  return {
    options,
    args: {},
    rules: { schema: whole },
    handler(context) {
      // A spread would run every getter of the context.
      const members = Object.getOwnPropertyDescriptors(context);
      const flags = { value: argumentsFrom(context.flags), enumerable: true };
      return handler(Object.defineProperties({}, { ...members, flags }) as typeof context);
    },
  };
}
