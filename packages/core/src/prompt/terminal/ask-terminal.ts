import type { Session } from '../../execution/session.js';
import { type StatusStream, statusStreamOf } from '../../output/status-stream.js';
import type { Form } from '../ask.js';
import { confirmWidget, multiselectWidget, selectWidget } from './choice-widgets.js';
import { drive, type Streams, type Widget } from './drive.js';
import { drawFrame, type View } from './frame.js';
import { textWidget } from './text-widget.js';

interface Settings extends Streams {
  render(): string;
  validate(value: unknown): Promise<string | undefined>;
}

/** Makes the Clack prompt for one type of question, and its view. */
export type WidgetMaker = (
  form: Form,
  settings: Settings,
  status: StatusStream,
) => Widget & { prompt: { error: string }; view: View };

const WIDGETS = {
  text: textWidget,
  password: textWidget,
  confirm: confirmWidget,
  select: selectWidget,
  multiselect: multiselectWidget,
};

/** Asks at the terminal until an answer passes the form's check. */
export async function askTerminal(form: Form, session: Session): Promise<{ value: unknown }> {
  const status = statusStreamOf(session);
  const surface = { screen: session.host.stderr, colors: status.colors };
  const message = status.clean(form.message.trim());
  let result = (): unknown => undefined;
  let judging: Promise<string | undefined> | undefined;

  async function judge(answer: unknown) {
    try {
      const outcome = await form.check(answer);
      if (outcome.problem !== undefined) return status.clean(outcome.problem);
      result = () => outcome.value;
    } catch (error) {
      // Thrown once the terminal is restored.
      result = () => {
        throw error;
      };
    }
    return undefined;
  }

  await drive(session, (streams) => {
    const render = (): string =>
      streams.signal.aborted ? '' : drawFrame(widget.prompt, message, widget.view, surface);
    const validate = (answer: unknown) => (judging = judge(answer));
    const widget = WIDGETS[form.type](form, { ...streams, render, validate }, status);
    return { ...widget, judged: () => judging };
  });
  return { value: result() };
}
