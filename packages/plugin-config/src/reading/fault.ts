/** What is wrong with a file's content. The reader adds the file's name. */
export class Fault extends Error {
  readonly line: number | undefined;
  readonly hint: string | undefined;

  constructor(message: string, details: { line?: number | undefined; hint?: string } = {}) {
    super(message);
    this.line = details.line;
    this.hint = details.hint;
  }
}

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split('\n').length;

export const MAX_DEPTH = 32;

export const tooDeep = (): Fault => new Fault(`It is nested more than ${MAX_DEPTH} levels deep.`);

export const noBreakSpace = (line: number): Fault =>
  new Fault('This line has a no-break space, as text copied from a web page does.', {
    line,
    hint: 'Type an ordinary space in its place.',
  });

export const setTwice = (key: string, line?: number): Fault =>
  new Fault(`"${key}" is set twice.`, { line, hint: 'Keep one of them.' });
