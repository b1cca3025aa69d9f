/** The part of Bun's bundler plugin interface that the tool uses. */
export interface BunPlugin {
  name: string;
  setup(build: PluginBuilder): void;
}

export interface PluginBuilder {
  /** The options of the build. A plugin may change those that bunup does not offer. */
  config: Record<string, unknown>;
  onResolve(
    match: { filter: RegExp },
    resolve: (found: {
      path: string;
      importer: string;
    }) => { path: string; namespace?: string; external?: boolean } | undefined,
  ): void;
  onLoad(
    match: { filter: RegExp; namespace?: string },
    load: (found: { path: string }) => { contents: string; loader?: string } | undefined,
  ): void;
  onEnd(listener: (output: BunOutput) => void): void;
}

export interface BunOutput {
  logs: { level: string; message: string; position?: { file: string } | null }[];
  outputs: {
    path: string;
    kind: string;
    arrayBuffer(): Promise<ArrayBuffer>;
    text(): Promise<string>;
  }[];
  metafile?: Metafile;
}

export interface Metafile {
  inputs: Record<
    string,
    {
      format?: string;
      imports: {
        path: string;
        kind: string;
        original?: string;
        external?: boolean;
        entryPoint?: string;
      }[];
    }
  >;
  outputs: Record<
    string,
    {
      inputs: Record<string, { bytesInOutput: number }>;
      exports: string[];
      imports: { path: string; kind: string }[];
    }
  >;
}
