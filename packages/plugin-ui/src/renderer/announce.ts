import type { CLIConfig } from '@cleat/core';
import type { RuntimeEvent } from '@cleat/core/events';

type Untimed<T> = T extends unknown ? Omit<T, 'timestamp'> : never;

/** Tells the CLI's transport about the renderer. It never rejects. */
export async function announce(
  { transport, transportObserver }: Pick<CLIConfig, 'transport' | 'transportObserver'>,
  event: Untimed<RuntimeEvent>,
): Promise<void> {
  if (!transport) return;
  const timestamp = Date.now();
  const { emitRuntimeEvent } = await import('@cleat/core/events');
  await emitRuntimeEvent(transport, { ...event, timestamp }, transportObserver);
}
