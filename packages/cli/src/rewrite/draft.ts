import { dirname } from 'node:path';
import type { Node } from '@babel/types';
import { PLACEHOLDERS } from '../build/placeholders.js';
import { portablePath } from '../project/paths.js';
import type { Project } from '../project/project.js';
import type { Syntax } from '../survey/syntax.js';

/** The module that gives a binary its files. */
export const UNPACK = 'cleat-unpack';

/** What a module of the project needs besides its imports. Paths are absolute. */
export interface Needs {
  /** Paths among the sources that it names, each with the files there. */
  beside: Map<string, string[]>;
  /** The same for the rest of the project, which keeps its place. */
  outside: Map<string, string[]>;
  /** Sources that it runs, as a worker or a child. */
  scripts: Set<string>;
  /** Packages that it looks for on the disk, with their folders. */
  packages: Map<string, string>;
  /** Packages whose absence it does not catch. */
  required: Set<string>;
  /** Whether it may have the framework load a plugin that the build cannot see. */
  loadsPlugins: boolean;
  faults: string[];
  warnings: string[];
}

export const noNeeds = (): Needs => ({
  beside: new Map(),
  outside: new Map(),
  scripts: new Set(),
  packages: new Map(),
  required: new Set(),
  loadsPlugins: false,
  faults: [],
  warnings: [],
});

export interface Destination {
  /** The extension of a built entry. */
  extension: string;
  isBinary: boolean;
}

/** One of the project's modules while it is rewritten. No edit moves a line, so maps stay true. */
export class Draft {
  readonly project: Project;
  readonly file: string;
  readonly source: string;
  readonly destination: Destination;
  readonly syntax: Syntax;
  readonly folder: string;
  readonly needs = noNeeds();
  readonly #edits = new Map<number, { end: number; text: string }>();
  readonly #additions: string[] = [];

  constructor(
    project: Project,
    file: string,
    source: string,
    syntax: Syntax,
    destination: Destination,
  ) {
    this.project = project;
    this.file = file;
    this.source = source;
    this.destination = destination;
    this.syntax = syntax;
    this.folder = dirname(file);
  }

  /** Replaces a node, or its part before `end`. */
  replace(node: Node, text: string, end = Number(node.end)): void {
    const parent = this.syntax.parentOf(node);
    const key =
      parent?.type === 'ObjectProperty' && parent.shorthand ? `${this.textOf(node)}:` : '';
    this.#edits.set(Number(node.start), { end, text: key + text });
  }

  textOf({ start, end }: Node): string {
    return this.source.slice(Number(start), Number(end));
  }

  /** Adds an import or a function, which are hoisted, at the end. Returns the name given to it. */
  declare(declaration: (name: string) => string): string {
    const name = `__cleat${this.#additions.length}`;
    this.#additions.push(`\n${declaration(name)}`);
    return name;
  }

  /** An expression for a module that the bundler follows, as `require` would give it. */
  require(specifier: string): string {
    const { syntax } = this;
    const globals = syntax.globals('require');
    for (const node of syntax.named('require').filter((each) => !globals.includes(each))) {
      if (!this.#edits.has(Number(node.start))) this.replace(node, '__ownRequire');
    }
    return `require(${JSON.stringify(specifier)})`;
  }

  /** Whether `require` above can be used: it renames the module's own, which an export forbids. */
  get canRequire(): boolean {
    return !/\bexport\s+((const|let|var)\s+|\{[^}]*)\brequire\b/.test(this.source);
  }

  /** An expression for the URL of the output folder. */
  outdir(): string {
    if (!this.destination.isBinary) return PLACEHOLDERS.outdir;
    if (this.canRequire) return `${this.require(UNPACK)}.default()`;
    return `${this.declare((name) => `import ${name} from "${UNPACK}";`)}()`;
  }

  /** Says what is wrong with a line. It fails the build if it is sure to go wrong. */
  report(node: Node, message: string, isSure: boolean): void {
    const place = `${portablePath(this.project.root, this.file)}:${String(node.loc?.start.line)}`;
    this.needs[isSure ? 'faults' : 'warnings'].push(`${place} ${message}`);
  }

  toString(): string {
    let [code, at] = ['', 0];
    for (const [start, { end, text }] of [...this.#edits].sort(([a], [b]) => a - b)) {
      if (start < at) continue;
      const breaks = this.source.slice(start, end).replace(/[^\n]/g, '');
      code += this.source.slice(at, start) + text + breaks;
      at = end;
    }
    return code + this.source.slice(at) + this.#additions.join('');
  }
}
