import { createApp } from './index.js';

await createApp().run();
