import { type ParserPlugin, parse } from '@babel/parser';
import type { Identifier, Node } from '@babel/types';

/** A parsed module, and the questions that the survey asks of one. */
export class Syntax {
  readonly nodes: Node[] = [];
  readonly #parents = new Map<Node, Node>();
  readonly #identifiers = new Map<string, Identifier[]>();
  /** The scope of each declaration, by name. Filled as names are asked for. */
  readonly #scopes = new Map<string, Map<Node | undefined, Identifier>>();
  readonly #uses = new Map<string, Map<Identifier | undefined, Identifier[]>>();

  /** Throws on a syntax error. */
  constructor(code: string, file: string) {
    const plugins: ParserPlugin[] = [
      'decorators-legacy',
      'decoratorAutoAccessors',
      'deprecatedImportAssert',
    ];
    if (/\.[cm]?tsx?$/.test(file)) plugins.push('typescript');
    if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
    const options = { errorRecovery: true, attachComment: false, createImportExpressions: true };
    this.nodes.push(parse(code, { ...options, sourceType: 'module', plugins }).program);
    // A queue, as generated code can nest deeper than the stack.
    for (const node of this.nodes) {
      for (const child of Object.values(node).flat() as (Node | null | undefined)[]) {
        if (typeof child?.type !== 'string') continue;
        this.#parents.set(child, node);
        this.nodes.push(child);
      }
      if (node.type !== 'Identifier' || this.#isLabel(node)) continue;
      const named = this.#identifiers.get(node.name);
      if (named) named.push(node);
      else this.#identifiers.set(node.name, [node]);
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  *ancestorsOf(node: Node): Generator<Node> {
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) yield at;
  }

  /** Every mention of a variable of this name, in any scope. */
  named(name: string): Identifier[] {
    return this.#identifiers.get(name) ?? [];
  }

  /** The same, where no declaration is in scope. */
  globals(name: string): Identifier[] {
    return this.named(name).filter((node) => !this.bindingOf(node));
  }

  /** The other mentions of the variable that `name` declares or assigns. */
  usesOf(name: Identifier): Identifier[] {
    let byBinding = this.#uses.get(name.name);
    if (!byBinding) {
      byBinding = new Map();
      for (const use of this.named(name.name)) {
        const binding = this.bindingOf(use);
        if (!byBinding.has(binding)) byBinding.set(binding, []);
        if (use !== binding) byBinding.get(binding)?.push(use);
      }
      this.#uses.set(name.name, byBinding);
    }
    return byBinding.get(this.bindingOf(name))?.filter((use) => use !== name) ?? [];
  }

  /** The name of the function that a call calls, as its own module has it. */
  calleeOf(call: Node | undefined): string | undefined {
    if (!call || !('callee' in call)) return undefined;
    const last = call.callee.type === 'SequenceExpression' && call.callee.expressions.at(-1);
    const callee = last || call.callee;
    if (callee.type !== 'Identifier') return propertyOf(callee);
    const binding = this.bindingOf(callee);
    const from = binding && this.parentOf(binding);
    const imported = from?.type === 'ImportSpecifier' ? from.imported : callee;
    // The bundler numbers names that clash.
    return ('name' in imported ? imported.name : imported.value).replace(/\d+$/, '');
  }

  /** Whether a declarator or a function is declared with `export`. */
  isExported(node: Node): boolean {
    const parent = this.parentOf(node);
    const statement = parent?.type === 'VariableDeclaration' ? this.parentOf(parent) : parent;
    return statement?.type.startsWith('Export') === true;
  }

  /** Whether the code is ready for `node` to fail. */
  isGuarded(node: Node): boolean {
    return [...this.ancestorsOf(node)].some(
      (at) => (at.type === 'TryStatement' && at.handler) || propertyOf(at) === 'catch',
    );
  }

  /** The mention that declares the variable of this one. */
  bindingOf(use: Identifier): Identifier | undefined {
    let scopes = this.#scopes.get(use.name);
    if (!scopes) {
      scopes = new Map(this.named(use.name).map((node) => [this.#declarationOf(node), node]));
      this.#scopes.set(use.name, scopes);
    }
    for (const scope of this.ancestorsOf(use)) if (scopes.has(scope)) return scopes.get(scope);
    return undefined;
  }

  /** If this mention declares its variable, the scope in which it does. */
  #declarationOf(name: Identifier): Node | undefined {
    let node: Node = name;
    for (const parent of this.ancestorsOf(name)) {
      if ('params' in parent && (parent.params as Node[]).includes(node)) return parent;
      const declares =
        ('id' in parent && parent.id === node) ||
        (parent.type.startsWith('Import') && 'local' in parent && parent.local === node);
      if (declares) {
        const declaration = this.parentOf(parent);
        const isVar = declaration?.type === 'VariableDeclaration' && declaration.kind === 'var';
        const scope = isVar ? /Function|Method|Program/ : /Block|Program|^For|Switch/;
        return [...this.ancestorsOf(parent)].find(({ type }) => scope.test(type));
      }
      const isPattern = /Pattern$|^RestElement$|^ObjectProperty$/.test(parent.type);
      if (!isPattern || ('right' in parent && parent.right === node)) break;
      node = parent;
    }
    return undefined;
  }

  /** Whether a name is that of a property or stands in a type, and so is no variable. */
  #isLabel(node: Identifier): boolean {
    const parent = this.parentOf(node) as Node;
    const { computed, property, key, imported, exported } = parent as unknown as Record<
      string,
      unknown
    >;
    const declaration = this.parentOf(parent);
    return (
      (!computed && [property, key, imported, exported].includes(node)) ||
      /^TS(TypeQuery|TypeReference|QualifiedName|DeclareFunction)$/.test(parent.type) ||
      (declaration?.type === 'VariableDeclaration' && declaration.declare === true)
    );
  }
}

/** The `b` of `a.b`. */
export function propertyOf(node: Node | undefined): string | undefined {
  if (node?.type !== 'MemberExpression' && node?.type !== 'OptionalMemberExpression') return;
  return !node.computed && node.property.type === 'Identifier' ? node.property.name : undefined;
}

/** The arguments of a call, or none if `node` is no call. */
export function argumentsOf(node: Node | undefined): Node[] {
  return node && 'arguments' in node ? node.arguments : [];
}

export function isCast(node: Node): node is Node & { expression: Node } {
  return /^TS(As|Satisfies|NonNull)Expression$/.test(node.type);
}

/** Nothing for a syntax error, which the bundler words better. */
export function parseModule(code: string, file: string): Syntax | undefined {
  try {
    return new Syntax(code, file);
  } catch {
    return undefined;
  }
}
