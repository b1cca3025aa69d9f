// Reaching the whole of the main entry keeps the bundler from cutting it into several files.
import '../index.js';

import { createApp } from '../execution/create-cli.js';
import { createSession } from '../execution/session.js';
import { createHost } from '../host/host.js';
import { createProgress } from '../spinner/create-progress.js';
import type { ProgressFactory, SpinnerFactory } from '../spinner/types.js';
import { createPrompt } from './create-prompt.js';
import type { Prompt } from './types.js';

export { PromptCancelledError } from '../errors/classes.js';
export type { ProgressBar, Spinner } from '../spinner/types.js';
export type {
  Choice,
  ConfirmOptions,
  MultiSelectOptions,
  PagerOptions,
  Prompt,
  PromptOptions,
  Question,
  SelectOptions,
} from './types.js';

const session = createSession(createApp({}), createHost());

/** Prompts for code outside a command. A handler's own `prompt` also follows tests and servers. */
export const prompt: Prompt = createPrompt(session);

/** A spinner for code outside a command. */
export const spinner: SpinnerFactory = (text) => createProgress(session, text);

/** A progress bar for code outside a command. */
export const progress: ProgressFactory = (text, { total }) => createProgress(session, text, total);
