/** Shows that work is going on. Each method returns the spinner. */
export interface Spinner {
  start(text?: string): this;
  update(text: string): this;
  /** Removes the spinner, and leaves a line in its place only if given a text. */
  stop(text?: string): this;
  succeed(text?: string): this;
  fail(text?: string): this;
  warn(text?: string): this;
  info(text?: string): this;
}

/** A spinner that knows how much work there is. */
export interface ProgressBar extends Spinner {
  /** Counts work as done, one step by default. Starts the bar if need be. */
  advance(steps?: number, text?: string): this;
}

/** Makes a spinner, which shows nothing until it is started or ended. */
export type SpinnerFactory = (text?: string) => Spinner;

/** Makes a progress bar. */
export type ProgressFactory = (text: string, options: { total: number }) => ProgressBar;

/** One call on a spinner or a progress bar, as a host's `onProgress` gets it. */
export interface ProgressUpdate {
  /** The same for all updates of one spinner or bar. */
  id: number;
  /** The method that was called. */
  action: keyof ProgressBar;
  /** The current text. Empty for a `stop` that leaves no line. */
  text: string;
  /** The steps done. Always 0 for a spinner. */
  current: number;
  /** `undefined` for a spinner. */
  total: number | undefined;
}
