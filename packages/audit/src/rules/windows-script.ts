const POSIX_ONLY =
  /^(rm|cp|mv|cat|touch|chmod|ln|sed|grep|awk|export|source|sh|bash|test|\[|true)$/;

/** Why npm's shell on Windows, cmd.exe, would not run this script as written. */
export function windowsFault(script: string): string | undefined {
  // Text in double quotes is an argument in both shells, though only sh expands variables there.
  const bare = script.replace(/"(?:\\.|[^"\\])*"/g, '""');
  if (/(?<!\\)\$(\{?[A-Za-z_]{2}|\()/.test(script) && !bare.includes('cross-env')) {
    return 'expands a variable or a command with $';
  }
  if (bare.includes("'")) return 'uses single quotes';
  if (bare.includes('`')) return 'uses backticks';
  if (bare.includes(';')) return 'chains commands with ;';
  if (bare.includes('/dev/null')) return 'uses /dev/null';
  for (const command of bare.split(/[&|]+/)) {
    const [program = '', flag] = command.trim().split(/\s+/);
    if (/^\w+=/.test(program)) return 'sets a variable before the command';
    if (POSIX_ONLY.test(program)) return `runs ${program}`;
    if (program === 'mkdir' && flag === '-p') return 'runs mkdir -p';
    if (/^\.{1,2}\/|\.sh$/.test(program)) return 'starts a file by its POSIX path';
  }
  return undefined;
}
