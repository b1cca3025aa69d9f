import { TextPrompt } from '@clack/core';
import { S_PASSWORD_MASK } from '@clack/prompts';
import { printable } from '../../text/printable.js';
import { lengthOf } from '../forms.js';
import type { WidgetMaker } from './ask-terminal.js';
import { CTRL_D } from './drive.js';
import { Editor } from './editor.js';
import { clip, windowStart, wrapLines } from './frame.js';

/** A line of text, a password or several lines. */
export const textWidget: WidgetMaker = (form, settings, { colors, clean, color }) => {
  const { charLimit, multiline, height = Number.POSITIVE_INFINITY } = form;
  const prompt = multiline ? new Editor(settings) : new TextPrompt(settings);
  const secret = form.type === 'password';
  const show = (text: string) =>
    secret ? S_PASSWORD_MASK.repeat(lengthOf(text)) : printable(text);
  const fallback = secret ? '' : clean((form.default as string | undefined) ?? '');
  const placeholder = clean(form.placeholder ?? '');
  const hints = [
    multiline && 'Ctrl-D to finish',
    placeholder && fallback && `Default: ${fallback}`,
  ];

  return {
    prompt,
    translate(key) {
      if (key === CTRL_D && prompt instanceof Editor) {
        prompt.finish();
        return '\r';
      }
      if (key === CTRL_D && prompt.userInput !== '') return '\x1b[3~';
      const adds = multiline ? /^(\P{Cc}|[\r\t])$/u.test(key) : /^\P{Cc}$/u.test(key);
      const overflows =
        adds && charLimit !== undefined && lengthOf(prompt.userInput + key) > charLimit;
      return overflows ? undefined : key;
    },
    view: {
      get hint() {
        const count = charLimit !== undefined && `${lengthOf(prompt.userInput)}/${charLimit}`;
        return [...hints, count].filter(Boolean).join(' · ');
      },
      summary: () => show(prompt.userInput) || fallback,
      body({ width, height: room }) {
        const { userInput: text, cursor } = prompt;
        if (text === '') return [`█${colors.dim(clip(placeholder || fallback, width - 1))}`];
        const before = show(text.slice(0, cursor));
        const after = show(text.slice(cursor));
        const [under = '\n'] = after;
        const marked =
          under === '\n' || !color
            ? `█${after}`
            : colors.inverse(under) + after.slice(under.length);
        const lines = wrapLines(before + marked, width, false);
        const most = Math.max(Math.min(room, height), 1);
        const row = wrapLines(`${before}█`, width, false).length - 1;
        const start = windowStart(lines.length, row, most);
        return lines.slice(start, start + most);
      },
    },
  };
};
