import { type HandlerArgs, InvalidConfigError, type RendererOptions } from '@cleat/core';

/** The command's settings over the CLI's, over the defaults. */
export function rendererOptions({ cli, context }: HandlerArgs): Required<RendererOptions> {
  const given = { ...cli.config.tui?.renderer, ...context.commandDef.tui?.renderer };
  const { bufferMode = 'standard', exitOnCtrlC = true, targetFps = 30 } = given;
  const { enableMouseMovement = false, useMouse = enableMouseMovement } = given;
  const refuse = (problem: string) =>
    new InvalidConfigError({ message: `tui.renderer.${problem}` });
  if (!['standard', 'alternate'].includes(bufferMode)) {
    throw refuse(`bufferMode must be "standard" or "alternate", not "${bufferMode}".`);
  }
  if (!(targetFps > 0)) throw refuse(`targetFps must be a number above 0, not ${targetFps}.`);
  return { bufferMode, exitOnCtrlC, targetFps, useMouse, enableMouseMovement };
}
