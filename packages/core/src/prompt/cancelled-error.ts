import { TaggedError } from '../errors/tagged-error.js';

/** The user left a prompt with Ctrl-C or Escape. Uncaught, it ends the run quietly with 130. */
export class PromptCancelledError extends TaggedError('PromptCancelledError')<{
  message: string;
}>() {
  readonly exitCode: number = 130;
  constructor(message = 'The prompt was cancelled') {
    super({ message });
  }
}
