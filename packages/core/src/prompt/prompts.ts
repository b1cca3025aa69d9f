import { UsageError } from '../errors/classes.js';
import type { Session } from '../execution/session.js';
import { takesColor } from '../host/terminal.js';
import { writeQueueOf } from '../output/write-queue.js';
import { printableStyled } from '../text/styled.js';
import { announced } from './announce.js';
import { ask, type Form, hasTerminal } from './ask.js';
import { multiselectForm, selectForm, textForm } from './forms.js';
import type {
  ConfirmOptions,
  GroupSteps,
  MultiSelectOptions,
  PagerOptions,
  PromptOptions,
  SelectOptions,
} from './types.js';

/** Asks, or where no one can be asked takes the default. */
async function answer(form: Form, session: Session): Promise<unknown> {
  const answered = await ask(form, session);
  if (answered) return answered.value;
  const fallback = form.initialValue ?? form.default;
  const outcome = fallback === undefined ? { problem: undefined } : await form.check(fallback);
  if ('value' in outcome) return outcome.value;
  const why = outcome.problem
    ? `its default was refused: ${outcome.problem}`
    : 'it has no default.';
  throw new UsageError({
    message: `Cannot ask "${form.message.trim()}" in a run that is not interactive, and ${why}`,
    hint: 'Run the command at a terminal, or see --help for an option that gives the answer.',
  });
}

/** The methods of `prompt` that wait. */
export const prompts = {
  text: (session: Session, message: string, options: PromptOptions = {}) =>
    answer(textForm('text', message, options), session),

  async password(session: Session, message: string, options: PromptOptions = {}) {
    const value = await answer(textForm('password', message, options), session);
    session.secrets.push(value);
    return value;
  },

  confirm: (session: Session, message: string, options: ConfirmOptions = {}) =>
    answer(
      { type: 'confirm', message, default: options.default, check: (value) => ({ value }) },
      session,
    ),

  select: (session: Session, message: string, options: SelectOptions<unknown>) =>
    answer(selectForm(message, options), session),

  multiselect: (session: Session, message: string, options: MultiSelectOptions<unknown>) =>
    answer(multiselectForm(message, options), session),

  group: (session: Session, steps: GroupSteps) =>
    announced('group', session, async () => {
      const results: Record<string, unknown> = {};
      for (const [name, step] of Object.entries(steps)) results[name] = await step({ results });
      return results;
    }),

  async pager(session: Session, content: string, { title = '' }: PagerOptions = {}) {
    const { host, settings } = session;
    await writeQueueOf(host).drained();
    const color = takesColor(host, host.stdout, settings.color);
    const text = printableStyled(content, color).replace(/\n$/, '');
    const scrolls = !host.onPrompt && host.stdout.isTTY && hasTerminal(session);
    if (scrolls && (await (await import('./terminal/pager.js')).page(text, title, session))) return;
    host.stdout.write(`${text}\n`);
  },
};
