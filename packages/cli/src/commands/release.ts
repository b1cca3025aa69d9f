import { defineGroup } from '@cleat/core';
import {
  announceCommand,
  changesetsCommand,
  planCommand,
  tipCommand,
  verifyCommand,
} from '@cleat/release';

export default defineGroup({
  description: 'The steps of the release workflow',
  commands: [changesetsCommand, tipCommand, planCommand(), verifyCommand(), announceCommand()],
});
