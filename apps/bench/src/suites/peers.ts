import { ACTIONS, type Contender } from '../contenders/contender.js';
import { floor, prepare } from '../contenders/prepare.js';
import { installSize } from '../measuring/install-size.js';
import { peakMemory } from '../measuring/peak-memory.js';
import { medians, rounded } from '../measuring/rounds.js';
import { runProgram } from '../measuring/run-program.js';
import type { Workshop } from '../workshop.js';

export interface Comparison {
  contenders: readonly Contender[];
  counts: readonly number[];
  rounds: number;
}

/** Every contender and action, as multiples of the floor of its runtime. */
export function comparePeers(workshop: Workshop, { contenders, counts, rounds }: Comparison) {
  const floors = { node: floor(workshop), bun: floor(workshop, 'bun') };
  const lines = (['installed', 'bundled'] as const).flatMap((form) =>
    contenders
      .filter(({ bundler }) => form === 'installed' || bundler)
      .map((contender) => ({
        form,
        contender,
        cells: ACTIONS.filter((action) => action !== 'tab' || contender.tab).flatMap((action) =>
          counts.map((count) => ({
            title: `${action} ${count}`,
            program: prepare(workshop, contender, count, form, action),
          })),
        ),
      })),
  );
  const programs = lines.flatMap(({ cells }) => cells.map(({ program }) => program));
  const times = medians([floors.node, floors.bun, ...programs], rounds, (it) => runProgram(it).ms);
  const ms = (program: (typeof programs)[number]) => times.get(program) ?? Number.NaN;

  const table = (wanted: string) =>
    lines
      .filter(({ form }) => form === wanted)
      .map(({ contender, cells, form }) => {
        const base = floors[contender.runtime ?? 'node'];
        const plainRun = prepare(workshop, contender, Math.max(...counts), form);
        return {
          framework: contender.name,
          'extra MB': rounded(peakMemory(plainRun) - peakMemory(base), 1),
          ...Object.fromEntries(
            cells.map(({ title, program }) => [title, rounded(ms(program) / ms(base))]),
          ),
        };
      });
  return {
    'floor on Node, ms': rounded(ms(floors.node), 1),
    'floor on Bun, ms': rounded(ms(floors.bun), 1),
    'from node_modules': table('installed'),
    bundled: table('bundled'),
    'install size': contenders.map(({ name, packages }) => ({
      framework: name,
      MB: rounded(installSize(packages, workshop.folder) / 1e6),
    })),
  };
}
