// Reaching the whole of the main entry keeps the bundler from cutting it into several files.
import '../index.js';

export { emitRuntimeEvent } from './emit.js';
export type { EventSchema } from './event-schema.js';
export {
  RuntimeEventSchema,
  RuntimePromptCancelledEventSchema,
  RuntimePromptStartedEventSchema,
  RuntimeRendererDestroyedEventSchema,
  RuntimeRendererMissingRenderEventSchema,
  RuntimeRendererStartedEventSchema,
  RuntimeTransportErrorEventSchema,
} from './schemas.js';
export type {
  RuntimeEvent,
  RuntimePromptCancelledEvent,
  RuntimePromptStartedEvent,
  RuntimePromptType,
  RuntimeRendererDestroyedEvent,
  RuntimeRendererMissingRenderEvent,
  RuntimeRendererStartedEvent,
  RuntimeTransport,
  RuntimeTransportErrorEvent,
  RuntimeTransportObserver,
} from './types.js';
