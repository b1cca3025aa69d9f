/** An error made by a {@link TaggedError} class. `tag` and `_tag` are the same. */
export type Tagged<TTag extends string, TProps> = Error & {
  readonly _tag: TTag;
  readonly tag: TTag;
} & Readonly<TProps>;

/** The base class that {@link TaggedError} returns. */
export type TaggedErrorClass<TTag extends string, TProps> = new (
  ...props: object extends TProps ? [props?: TProps] : [props: TProps]
) => Tagged<TTag, TProps>;

/**
 * Makes a base class for errors that `matchError` can tell apart. An `exitCode` property sets the
 * run's exit code, and a `hint` is printed under the message.
 */
export function TaggedError<TTag extends string>(tag: TTag) {
  return <TProps extends object = object>() =>
    class extends Error {
      constructor({ message, cause, ...props }: { message?: string; cause?: unknown } = {}) {
        super(message, cause === undefined ? undefined : { cause });
        // Bundlers rename classes, so the name comes from the tag.
        Object.assign(this, { name: tag, tag }, props, { _tag: tag });
      }
    } as unknown as TaggedErrorClass<TTag, TProps>;
}
