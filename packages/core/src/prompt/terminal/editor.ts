import type { Key } from 'node:readline';
import { Prompt, type PromptOptions } from '@clack/core';

const lengthsOf = (text: string) =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment.length);

/** A text of several lines, which Enter does not submit. Clack's own ends at a blank line. */
export class Editor extends Prompt<string> {
  #finishing = false;

  constructor(options: PromptOptions<string, Editor>) {
    super(options as PromptOptions<string, Prompt<string>>, false);
    this.value = '';
    this.on('key', (character, key) => {
      if (!this.#finishing) this.#press(character, key);
    });
  }

  get cursor(): number {
    return this._cursor;
  }

  /** Makes the next Enter submit the text. */
  finish(): void {
    this.#finishing = true;
  }

  protected override _shouldSubmit(): boolean {
    const finishing = this.#finishing;
    this.#finishing = false;
    return finishing;
  }

  #press(character: string | undefined, { name, ctrl, meta }: Key): void {
    const text = this.userInput;
    const at = this._cursor;
    const startOf = (place: number) => text.slice(0, place).lastIndexOf('\n') + 1;
    const endOf = (place: number) => `${text}\n`.indexOf('\n', place);
    const [start, end] = [startOf(at), endOf(at)];
    const left = () => at - (lengthsOf(text.slice(start, at)).at(-1) ?? Math.min(at, 1));
    const right = () => Math.min(at + (lengthsOf(text.slice(at, end))[0] ?? 1), text.length);
    const sameColumnFrom = (line: number) =>
      lengthsOf(text.slice(line, endOf(line)))
        .slice(0, lengthsOf(text.slice(start, at)).length)
        .reduce((sum, length) => sum + length, line);
    const replace = (from: number, to: number, insert = '') => {
      this.userInput = text.slice(0, from) + insert + text.slice(to);
      this.value = this.userInput;
      return from + insert.length;
    };
    const actions: Record<string, () => number> = {
      left,
      right,
      home: () => start,
      end: () => end,
      up: () => (start === 0 ? at : sameColumnFrom(startOf(start - 1))),
      down: () => (end === text.length ? at : sameColumnFrom(end + 1)),
      backspace: () => replace(left(), at),
      delete: () => replace(at, right()),
      return: () => replace(at, at, '\n'),
    };
    const action = actions[name ?? ''];
    if (action) this._cursor = action();
    else if (character && !ctrl && !meta) this._cursor = replace(at, at, character);
  }
}
