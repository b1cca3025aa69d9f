import { OURS } from '../contenders/ours.js';
import { PEERS } from '../contenders/peers.js';
import { floor, prepare } from '../contenders/prepare.js';
import { peakMemory } from '../measuring/peak-memory.js';
import { medians, rounded } from '../measuring/rounds.js';
import { quietEnv, runProgram } from '../measuring/run-program.js';
import type { Workshop } from '../workshop.js';

const COMMANDS = 500;

const programsIn = (workshop: Workshop) => ({
  floor: floor(workshop),
  run: prepare(workshop, OURS.valibot, COMMANDS, 'bundled'),
  uncached: {
    ...prepare(workshop, OURS.valibot, COMMANDS, 'bundled'),
    env: { ...quietEnv, NODE_DISABLE_COMPILE_CACHE: '1' },
  },
  help: prepare(workshop, OURS.valibot, COMMANDS, 'bundled', 'help'),
  tab: prepare(workshop, OURS.completions, COMMANDS, 'bundled', 'tab'), // plugin-completions
  zod: prepare(workshop, OURS.zod, COMMANDS, 'bundled'),
  plugins: prepare(workshop, OURS.plugins, COMMANDS, 'bundled'),
  bare: prepare(workshop, OURS.bare, 1, 'installed'),
  citty: prepare(workshop, PEERS.citty, 1, 'installed'),
  binary: prepare(workshop, OURS.valibot, COMMANDS, 'binary'),
  bunli: prepare(workshop, PEERS.bunli, COMMANDS, 'installed'),
});

type Name = keyof ReturnType<typeof programsIn>;

/** Each start-up target beside what was measured. */
export function judge(ms: Record<Name, number>, extraMegabytes: number) {
  const ratio = (name: Name) => ms[name] / ms.floor;
  const rows: [string, number, number][] = [
    ['bundled, Valibot: a run', ratio('run'), 1.15],
    ['the same, against one-command citty', ratio('run'), ratio('citty')],
    ['its help', ratio('help'), 1.25],
    ['a TAB', ratio('tab'), 1.25], // plugin-completions
    ['bundled, Zod: a run', ratio('zod'), 1.5],
    ['added by unused plugins', ratio('plugins') - ratio('run'), 0.05],
    ['unbundled, framework alone, against citty', ratio('bare'), ratio('citty')],
    ['the binary, as a share of Bunli', ratio('binary') / ratio('bunli'), 0.1],
    ['peak memory over the floor, MB', extraMegabytes, 5],
  ];
  return rows.map(([name, measured, limit]) => ({
    case: name,
    measured: rounded(measured, 3),
    limit: rounded(limit, 3),
    met: measured <= limit,
  }));
}

export function checkTargets(workshop: Workshop, rounds: number) {
  const programs = programsIn(workshop);
  const times = medians(
    Object.keys(programs) as Name[],
    rounds,
    (it) => runProgram(programs[it]).ms,
  );
  const ms = Object.fromEntries(times) as Record<Name, number>;
  return {
    'floor, ms': rounded(ms.floor, 1),
    'a run without the code cache': rounded(ms.uncached / ms.floor),
    'binary, ms': rounded(ms.binary, 1),
    'Bunli, ms': rounded(ms.bunli, 1),
    targets: judge(ms, peakMemory(programs.run) - peakMemory(programs.floor)),
  };
}
