export interface Request {
  method: string;
  /** Below the stand-in's own prefix, and unescaped. */
  path: string;
  query: URLSearchParams;
  token: string;
  body: string;
}

/** A status and a body. Anything but text or bytes is sent as JSON. */
export type Reply = [status: number, body?: unknown];

export type Handler = (request: Request) => Reply | Promise<Reply>;
