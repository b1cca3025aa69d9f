import { UsageError } from '../errors/classes.js';
import type { Session } from '../execution/session.js';
import { statusStreamOf } from '../output/status-stream.js';
import { writeQueueOf } from '../output/write-queue.js';
import { announced } from './announce.js';
import { readAnswer } from './read-answer.js';
import type { PromptOptions, Question } from './types.js';

export type Outcome = { value: unknown; problem?: undefined } | { problem: string };

/** A question, with how to draw it and how to judge an answer. */
export interface Form
  extends Question,
    Pick<PromptOptions, 'initialValue' | 'placeholder' | 'multiline' | 'charLimit' | 'height'> {
  check: (answer: unknown) => Outcome | Promise<Outcome>;
}

/** A host that gives one wrong answer for ever must not hang the run. */
const MAX_ATTEMPTS = 50;

export const hasTerminal = (session: Session): boolean =>
  statusStreamOf(session).live && !!session.host.stdin.isTTY;

/** Gets an answer from the host or the terminal. `undefined` means that no one can be asked. */
export async function ask(form: Form, session: Session): Promise<{ value: unknown } | undefined> {
  const { host, lifetime } = session;
  await writeQueueOf(host).drained();
  if (!lifetime.closing) lifetime.throwIfInterrupted();
  return announced(form.type, session, async () => {
    if (session.agentDetected) return undefined;
    if (host.onPrompt) return askHost(form, host.onPrompt);
    if (!hasTerminal(session)) return undefined;
    return (await import('./terminal/ask-terminal.js')).askTerminal(form, session);
  });
}

async function askHost(form: Form, onPrompt: (question: Question) => unknown) {
  const { type, message, choices, initialValue = form.default } = form;
  let problem: string | undefined;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const answer = await onPrompt({ type, message, default: initialValue, choices, problem });
    if (answer === undefined) return undefined;
    const read = readAnswer(answer, form);
    const outcome = read.problem === undefined ? await form.check(read.value) : read;
    if (outcome.problem === undefined) return outcome;
    problem = outcome.problem;
  }
  throw new UsageError({ message: `The answer to "${message}" was refused: ${problem ?? ''}` });
}
