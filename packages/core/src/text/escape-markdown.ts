/** Makes a text show as itself in one line of Markdown, a table cell included. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&#$]/g, '\\$&')
    .replace(/^(\s*)([-+=])(?!\d)/, '$1\\$2')
    .replace(/^(\s*\d+)([.)])(?=\s|$)/, '$1\\$2')
    .replace(/^[ \t]/, (space) => `&#${space.charCodeAt(0)};`)
    .replace(/\r?\n/g, '<br>');
}
