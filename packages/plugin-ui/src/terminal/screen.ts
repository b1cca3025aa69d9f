/** Where frames go: a live terminal, or a stream that gets only the last one. */
export interface Screen {
  /** Sets the current frame, which is painted when the frame rate allows. */
  show(frame: string): void;
  /** Paints the current frame at once. */
  paint(): void;
  /** Prints text that stays, outside the frame. */
  print(text: string, stream: 'stdout' | 'stderr'): void;
  /** Sends a command that draws nothing. */
  send(sequence: string): void;
  /** Restores the terminal. It is synchronous, so that it can run while the process exits. */
  close(): void;
}

/** What the mouse did. `x` and `y` count cells from 0, at the top left of the interface. */
export interface MouseEvent {
  type: 'down' | 'up' | 'move' | 'scroll-up' | 'scroll-down';
  button: 'left' | 'middle' | 'right' | 'none';
  x: number;
  y: number;
}

export interface ScreenListener {
  /** A paste comes as one line of text, and beside it as it was. */
  key: (key: string, pasted?: string) => void;
  /** The row of the frame at which the input that has the focus starts. */
  inputRow: () => number | undefined;
  mouse: (event: MouseEvent) => void;
  resize: () => void;
  /** No more input will come. */
  end: () => void;
}
