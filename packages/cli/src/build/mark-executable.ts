import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';

const NODE_SHEBANG = '#!/usr/bin/env node';
const SHEBANG = /^#![^\n]*\n/;

/** Gives a built program its run bit and a Node shebang. One with flags for Node is kept. */
export function markExecutable(path: string): void {
  const code = readFileSync(path, 'utf8');
  const [own = ''] = SHEBANG.exec(code) ?? [];
  const shebang = /\bnode\b/.test(own) ? own.trimEnd() : NODE_SHEBANG;
  const body = code.slice(own.length);
  writeFileSync(path, `${shebang}\n${own === '' ? shiftSourceMap(path, body) : body}`);
  chmodSync(path, 0o755);
}

/** Moves the source map, linked or inline, down by the line that the shebang takes. */
function shiftSourceMap(path: string, code: string): string {
  const shift = (json: string) => {
    const map = JSON.parse(json) as { mappings: string };
    return JSON.stringify({ ...map, mappings: `;${map.mappings}` });
  };
  const linked = `${path}.map`;
  if (existsSync(linked)) writeFileSync(linked, shift(readFileSync(linked, 'utf8')));
  return code.replace(
    /(\n\/\/# sourceMappingURL=data:application\/json;base64,)(\S+)\s*$/,
    (_, start: string, data: string) =>
      `${start}${Buffer.from(shift(Buffer.from(data, 'base64').toString())).toString('base64')}\n`,
  );
}
