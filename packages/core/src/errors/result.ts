class Outcome<T, E> {
  isOk(): this is Ok<T, E> {
    return 'value' in this;
  }
  isErr(): this is Err<T, E> {
    return 'error' in this;
  }
  /** Folds either outcome into one value. */
  match<R>(this: Result<T, E>, cases: { ok(value: T): R; err(error: E): R }): R {
    return this.status === 'ok' ? cases.ok(this.value) : cases.err(this.error);
  }
  map<U>(this: Result<T, E>, change: (value: T) => U): Result<U, E> {
    return this.andThen((value) => Ok(change(value)));
  }
  mapError<F>(this: Result<T, E>, change: (error: E) => F): Result<T, F> {
    return this.match<Result<T, F>>({ ok: Ok, err: (error) => Err(change(error)) });
  }
  andThen<U, F = never>(this: Result<T, E>, next: (value: T) => Result<U, F>): Result<U, E | F> {
    return this.match<Result<U, E | F>>({ ok: next, err: Err });
  }
  /** The value. For a failure it throws the error. */
  unwrap(this: Result<T, E>): T {
    if (this.status === 'ok') return this.value;
    throw this.error as Error;
  }
  unwrapOr<U>(this: Result<T, E>, fallback: U): T | U {
    return this.status === 'ok' ? this.value : fallback;
  }
}

/** A success. */
export interface Ok<T, E = never> extends Outcome<T, E> {
  readonly status: 'ok';
  readonly value: T;
}

/** A failure. */
export interface Err<T, E> extends Outcome<T, E> {
  readonly status: 'error';
  readonly error: E;
}

/** The outcome of something that is expected to fail at times. */
export type Result<T, E> = Ok<T, E> | Err<T, E>;

/** Makes a success. */
export function Ok<T, E = never>(value: T): Ok<T, E> {
  return Object.assign(new Outcome<T, E>(), { status: 'ok' as const, value });
}

/** Makes a failure. A handler that returns one fails as if it had thrown the error. */
export function Err<T = never, E = unknown>(error: E): Err<T, E> {
  return Object.assign(new Outcome<T, E>(), { status: 'error' as const, error });
}

export const isFailure = (value: unknown): value is Err<unknown, unknown> =>
  value instanceof Outcome && value.isErr();

type Attempt<T, E> = (() => T) | { try(): T; catch(cause: unknown): E };

const start = <T>(attempt: Attempt<T, unknown>) => ('try' in attempt ? attempt.try() : attempt());
const fail = <T, E>(attempt: Attempt<unknown, E>, cause: unknown) =>
  Err<T, E>('try' in attempt ? attempt.catch(cause) : (cause as E));

/** Makes and inspects results. `try` and `tryPromise` turn a throw into a failure. */
export const Result = {
  ok: Ok,
  err: Err,
  isOk: <T, E>(result: Result<T, E>): result is Ok<T, E> => result.status === 'ok',
  isError: <T, E>(result: Result<T, E>): result is Err<T, E> => result.status === 'error',
  try<T, E = unknown>(attempt: Attempt<T, E>): Result<T, E> {
    try {
      return Ok(start(attempt));
    } catch (cause) {
      return fail(attempt, cause);
    }
  },
  async tryPromise<T, E = unknown>(attempt: Attempt<PromiseLike<T>, E>): Promise<Result<T, E>> {
    try {
      return Ok(await start(attempt));
    } catch (cause) {
      return fail(attempt, cause);
    }
  },
};
