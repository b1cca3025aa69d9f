/** The kinds of argument. One without a kind takes a value, like a string. */
export type ArgType = 'boolean' | 'string' | 'enum' | 'positional' | undefined;

interface Declaration<TType extends ArgType, TValue> {
  type?: TType;
  description?: string;
  valueHint?: string;
  default?: TValue;
  required?: boolean;
}

interface Named<TType extends ArgType, TValue> extends Declaration<TType, TValue> {
  alias?: string | string[];
}

/** A flag, which `--no-` turns off. */
export type BooleanArgDef = Named<'boolean', boolean> & { negativeDescription?: string };
/** An option that takes any text. */
export type StringArgDef = Named<'string', string>;
/** An option that takes one of `options`. */
export type EnumArgDef = Named<'enum', string> & { options?: string[] };
/** A positional. It is required unless it has a default or `required: false`. */
export type PositionalArgDef = Declaration<'positional', string>;
/** An argument of any kind. */
export type ArgDef = BooleanArgDef | StringArgDef | PositionalArgDef | EnumArgDef;
/** Arguments by name. Positionals are filled in order. */
export type ArgsDef = Record<string, ArgDef>;
/** An argument with its name. */
export type Arg = ArgDef & { name: string; alias: string[] };

type Filled<TDef, TValue> = TDef extends { default: TValue } | { required: true }
  ? TValue
  : TValue | undefined;

type ValueOf<TDef> = [TDef] extends [{ type: 'string' | 'positional' }]
  ? Filled<TDef, string>
  : [TDef] extends [{ type: 'boolean' }]
    ? Filled<TDef, boolean>
    : [TDef] extends [{ type: 'enum'; options: (infer TChoice)[] }]
      ? Filled<TDef, TChoice>
      : never;

type AliasOf<TDef> = TDef extends { alias: infer TAlias }
  ? (TAlias extends (infer TItem)[] ? TItem : TAlias) & string
  : never;

/** The values of a command line, under each name and alias. `_` holds every positional word. */
export type ParsedArgs<T extends ArgsDef = ArgsDef> = { _: string[] } & {
  [K in keyof T]: ValueOf<T[K]>;
} & { [K in keyof T as AliasOf<T[K]>]: ValueOf<T[K]> } & Record<
    string,
    string | number | boolean | string[]
  >;
