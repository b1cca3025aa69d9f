import { ConfirmPrompt, MultiSelectPrompt, SelectPrompt } from '@clack/core';
import {
  S_CHECKBOX_INACTIVE,
  S_CHECKBOX_SELECTED,
  S_RADIO_ACTIVE,
  S_RADIO_INACTIVE,
} from '@clack/prompts';
import type { StatusStream } from '../../output/status-stream.js';
import type { Form } from '../ask.js';
import type { WidgetMaker } from './ask-terminal.js';
import { clip, type View, windowStart } from './frame.js';

const radio = (on: boolean, { colors }: StatusStream) =>
  on ? colors.green(S_RADIO_ACTIVE) : colors.dim(S_RADIO_INACTIVE);

export const confirmWidget: WidgetMaker = (form, settings, status) => {
  const initialValue = form.default === true;
  const prompt = new ConfirmPrompt({ ...settings, active: 'Yes', inactive: 'No', initialValue });
  const answer = (on: boolean, label: string) =>
    `${radio(on, status)} ${on ? label : status.colors.dim(label)}`;
  return {
    prompt,
    // Clack submits on these keys without validating, so they are turned into an Enter.
    translate(key) {
      if (!/^[yn]$/i.test(key)) return key;
      prompt.value = /y/i.test(key);
      return '\r';
    },
    view: {
      body: () => [`${answer(!!prompt.value, 'Yes')} / ${answer(!prompt.value, 'No')}`],
      summary: () => (prompt.value ? 'Yes' : 'No'),
    },
  };
};

export const selectWidget: WidgetMaker = (form, settings, status) => {
  const prompt = new SelectPrompt({
    ...settings,
    options: optionsOf(form),
    initialValue: form.default,
  });
  const mark = (index: number) => radio(index === prompt.cursor, status);
  const list = { prompt, mark, keys: '↑↓ move · Enter confirm' };
  return { prompt, view: listView(form, list, (index) => index === prompt.cursor, status) };
};

export const multiselectWidget: WidgetMaker = (form, settings, status) => {
  const options = optionsOf(form);
  const initialValues = [...((form.default as unknown[] | undefined) ?? [])];
  const prompt = new MultiSelectPrompt({ ...settings, options, initialValues });
  const isChosen = (index: number) => !!prompt.value?.includes(options[index]?.value);
  const { cyan, green, dim } = status.colors;
  const mark = (index: number) =>
    `${index === prompt.cursor ? cyan('>') : ' '} ${isChosen(index) ? green(S_CHECKBOX_SELECTED) : dim(S_CHECKBOX_INACTIVE)}`;
  const list = { prompt, mark, keys: 'Space choose · a all · Enter confirm' };
  return { prompt, view: listView(form, list, isChosen, status) };
};

const optionsOf = ({ choices = [] }: Form) =>
  choices.map(({ value, disabled = false }) => ({ value, disabled }));

function listView(
  { choices = [] }: Form,
  {
    prompt,
    mark,
    keys,
  }: { prompt: { cursor: number }; mark: (index: number) => string; keys: string },
  isChosen: (index: number) => boolean,
  { colors, clean }: StatusStream,
): View {
  return {
    get hint() {
      return `${prompt.cursor + 1}/${choices.length} · ${keys}`;
    },
    summary: () =>
      clean(choices.flatMap(({ label }, index) => (isChosen(index) ? label : [])).join(', ')),
    body({ width, height }) {
      const start = windowStart(choices.length, prompt.cursor, height);
      return choices.slice(start, start + height).map(({ label, hint, disabled }, offset) => {
        const active = start + offset === prompt.cursor;
        const aside = disabled ? (hint ?? 'unavailable') : active && hint;
        const name = active ? clean(label) : colors.dim(clean(label));
        return clip(
          `${mark(start + offset)} ${name}${aside ? colors.dim(` (${clean(aside)})`) : ''}`,
          width,
        );
      });
    },
  };
}
