import { safeText } from './safe-text.js';

/** The audit could not start. The message names the cause and the fix. */
export class AuditError extends Error {
  override readonly name = 'AuditError';

  constructor(message: string) {
    super(safeText(message));
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
