// This runs where the publishing credentials are. So this folder is plain JavaScript that needs only
// Node and npm: nothing is installed or built for it.
import { publishPlan } from './publish-plan.js';
import { createReport } from './report.js';

try {
  await publishPlan(process.cwd(), process.env, createReport(process.env, console.log));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
