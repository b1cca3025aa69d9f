/** What the author's text has opened and not yet closed. `#` is a comment. */
type Opener = "'" | '"' | '`' | '(' | '#';

/** Quotes a word for dax, which takes everything between single quotes as it is. */
export const quote = (word: string): string => `'${word.replaceAll("'", `'"'"'`)}'`;

/**
 * Writes a script for dax while following its quotes. dax reads backslashes and comments in its
 * own way, so it is given neither, and cannot come to disagree about where a value stands.
 */
export class ScriptWriter {
  text = '';
  hasSubshell = false;
  readonly open: Opener[] = [];
  #escaping = false;
  #previous = ' ';
  /** Where the current command redirects its stdout. */
  #redirect: number | undefined;

  /** Adds text that the shell must not interpret. */
  addData(words: readonly string[]): void {
    const inside = this.open.at(-1);
    const quoted = inside === "'" || inside === '"';
    this.text += quoted ? inside + quote(words.join(' ')) + inside : words.map(quote).join(' ');
    if (words.length > 0) this.#previous = "'";
  }

  /** Adds the author's text. */
  addCode(code: string): void {
    for (const [token] of code.matchAll(/(?<=\s)2>&1|\r\n|./gsu)) {
      const inside = this.open.at(-1);
      if (this.#escaping) this.#addEscaped(token);
      else if (inside === '#' && !token.endsWith('\n')) continue;
      else if (token === '\\' && inside !== "'") this.#escaping = true;
      else if (this.#follow(token)) {
        this.text += token;
        this.#previous = token;
      }
    }
  }

  #addEscaped(token: string): void {
    this.#escaping = false;
    if (token.endsWith('\n')) return;
    // Before a letter it is kept, as a Windows path or a pattern needs.
    const escapes = this.open.at(-1) === '"' ? /["\\$`]/ : /[^\p{L}\p{N}_.]/u;
    this.addData([escapes.test(token) ? token : `\\${token}`]);
  }

  /** Notes what a token opens or closes. Returns whether dax should see it. */
  #follow(token: string): boolean {
    const { open } = this;
    const inside = open.at(-1);
    if (inside === '#' || token === (inside === '(' ? ')' : inside)) open.pop();
    else if (inside === "'") return true;
    else if (token === '`' || (token === '(' && (inside !== '"' || this.#previous === '$'))) {
      open.push(token);
      this.hasSubshell = true;
    } else if (inside === '"') return true;
    else if (token === '"' || token === "'") open.push(token);
    else if (token === '#' && /[\s;&|(]/.test(this.#previous)) {
      open.push(token);
      return false;
    } else if (token === '>' && !/[\d&>]/.test(this.#previous)) this.#redirect = this.text.length;
    else if (token === '2>&1' && this.#redirect !== undefined) {
      // dax takes one redirect a command, and has `&>` for this common pair.
      this.text = `${this.text.slice(0, this.#redirect)} &${this.text.slice(this.#redirect)}`;
      this.#redirect = undefined;
      return false;
    }
    if (/^[;&|()`]$|\n/.test(token)) this.#redirect = undefined;
    return true;
  }
}
