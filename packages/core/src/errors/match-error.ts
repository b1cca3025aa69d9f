type TagOf<TError> = TError extends { _tag: infer TTag extends string } ? TTag : never;
type Cases<TError, TResult> = {
  [TTag in TagOf<TError>]: (error: Extract<TError, { _tag: TTag }>) => TResult;
};

/** A handler for every tag, or for some of them and `_` for the rest. */
export type ErrorHandlers<TError, TResult> =
  | (Partial<Cases<TError, TResult>> & { _: (error: TError) => TResult })
  | ([TError] extends [{ _tag: string }] ? Cases<TError, TResult> : never);

/** Calls the handler named for the error's tag, else `_`. With neither, it throws the error. */
export function matchError<TError, TResult>(
  error: TError,
  handlers: ErrorHandlers<TError, TResult>,
): TResult {
  const cases = handlers as Record<string, ((error: TError) => TResult) | undefined>;
  const tag = (error as { _tag?: string } | undefined)?._tag ?? '_';
  const handle = (Object.hasOwn(cases, tag) ? cases[tag] : undefined) ?? cases._;
  if (!handle) throw error as Error;
  return handle(error);
}
