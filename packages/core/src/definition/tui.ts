/** How a command draws images. */
export interface ImageOptions {
  mode: 'off' | 'auto' | 'on';
  protocol: 'auto' | 'kitty';
  width?: number;
  height?: number;
}

/** How a command's `render` takes over the terminal. */
export interface RendererOptions {
  bufferMode?: 'standard' | 'alternate';
  exitOnCtrlC?: boolean;
  targetFps?: number;
  useMouse?: boolean;
  enableMouseMovement?: boolean;
}

/** Settings for drawing. A command's own win over the CLI's. */
export interface CommandTuiOptions {
  renderer?: RendererOptions;
  image?: Partial<ImageOptions>;
}
