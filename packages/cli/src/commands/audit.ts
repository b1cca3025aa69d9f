import {
  AuditError,
  audit,
  auditWorkspaces,
  explainRule,
  formatReport,
  listRules,
  type RuleInfo,
} from '@cleat/audit';
import { argument, defineCommand, option, UsageError } from '@cleat/core';
import * as v from 'valibot';

const flag = (description: string) => option(v.optional(v.boolean()), { description });
const complete = () => listRules().map(({ id }) => id);

function ruleNamed(id: string): RuleInfo {
  try {
    return explainRule(id);
  } catch (error) {
    throw error instanceof AuditError ? new UsageError({ message: error.message }) : error;
  }
}

const summarize = ({ id, phase, severity }: RuleInfo) =>
  `${id.padEnd(22)}${severity.padEnd(12)}${phase}\n`;
const explain = ({ id, phase, severity, why, fix }: RuleInfo) =>
  `${id} (${severity}, ${phase})\n\nWhy: ${why}\nFix: ${fix}\n`;

export default defineCommand({
  args: {
    target: argument(v.optional(v.string(), '.'), {
      description: 'A folder, a tarball or a name@version',
    }),
  },
  options: {
    workspaces: flag('Audit every package of the workspace'),
    minScore: option(v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(100))), {
      description: 'Fail below this score',
      valueHint: 'n',
    }),
    runScripts: flag("Also run the package's build, type check and tests"),
    offline: flag('Do not contact the registry'),
    off: option(v.optional(v.array(v.string())), {
      description: 'Switch a rule off',
      valueHint: 'rule',
      complete,
    }),
    report: option(v.optional(v.picklist(['text', 'markdown', 'github'])), {
      description: 'The kind of report',
      valueHint: 'kind',
    }),
    explain: option(v.optional(v.string()), {
      description: 'Show the reason for a rule',
      valueHint: 'rule',
      complete,
    }),
    listRules: flag('List the rules'),
  },
  examples: ['cleat audit', 'cleat audit --workspaces --min-score 95', 'cleat audit semver@latest'],
  async handler(context) {
    const { args, flags, cwd, env, signal, terminal, format, formatExplicit } = context;
    const print = (data: unknown, text: string) =>
      formatExplicit ? context.output(data) : context.host.stdout.write(text);
    if (flags.listRules) return void print(listRules(), listRules().map(summarize).join(''));
    if (flags.explain !== undefined) {
      const rule = ruleNamed(flags.explain);
      return void print(rule, explain(rule));
    }
    if (flags.report && formatExplicit) {
      throw new UsageError({ message: 'Use either --report or --format (--json), not both.' });
    }

    const off = flags.off?.map((id) => ruleNamed(id).id);
    const options = { ...flags, off, cwd, env, signal };
    const result = await (flags.workspaces ? auditWorkspaces : audit)(args.target, options);
    const isMarkdown = formatExplicit && format === 'md';
    const text = formatReport(result, {
      format: isMarkdown ? 'markdown' : flags.report,
      color: terminal.supportsColor,
      columns: Math.min(terminal.width, 120),
      root: env.GITHUB_WORKSPACE ?? cwd,
    });
    if (isMarkdown) context.host.stdout.write(text);
    else print(result, text);

    const failed = [result].flat().filter(({ ok }) => !ok);
    if (failed.length === 0) return;
    throw new Error(
      `The audit failed for ${failed.map(({ name }) => name || 'a package with no name').join(', ')}.`,
    );
  },
});
