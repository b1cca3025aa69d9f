/** A wrong command line, with the `name` and `code` that citty programs test for. */
export class CLIError extends Error {
  override name = 'CLIError';
  readonly code: string;

  constructor(message: string, code: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
