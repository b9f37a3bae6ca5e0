// Writes the declarations of every library. One compiler serves them all, and checks nothing:
// that is the job of `npm run check`.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { type Plugin, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { entriesOf, libraries, type Member, root } from "./workspace.ts";

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(
  libraries().flatMap(({ folder }) => entriesOf(folder)),
  { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
);

function declarationsOf(source: string): string {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`${source} is not among the sources`);
  let text = "";
  const { diagnostics } = program.emit(file, (_, emitted) => {
    text = emitted;
  });
  if (diagnostics.length === 0) return text;
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

/** Hands the bundler each file's declarations when it asks for them. */
function declarationsIn(folder: string): Plugin {
  return {
    name: "declarations",
    resolveId(name: string, importer: string | undefined): string | false {
      if (!name.startsWith(".") && !isAbsolute(name)) return false;
      const path = resolve(dirname(importer ?? folder), name);
      if (!path.startsWith(folder + sep)) {
        throw new Error(`a type in ${importer} needs ${name}, which its package does not export`);
      }
      return path.replace(/(\.d)?(\.[jt]s)?$/, ".d.ts");
    },
    load: (id: string): string => declarationsOf(id.replace(/\.d\.ts$/, ".ts")),
  };
}

async function buildLibrary({ folder, manifest }: Member): Promise<void> {
  const bundle = await rollup({
    input: entriesOf(folder).map((source) => source.replace(/\.ts$/, ".d.ts")),
    plugins: [declarationsIn(folder), dts({ respectExternal: true })],
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({
    entryFileNames: ({ name }) => `${name.replace(/\.d$/, "")}.d.ts`,
    chunkFileNames: "shared-[hash].d.ts",
    minifyInternalExports: false,
    // The compiler drops the reference that defines the type `GPU`.
    banner: manifest.dependencies?.["@webgpu/types"] && '/// <reference types="@webgpu/types" />',
  });
  const dist = join(folder, "dist");
  mkdirSync(dist, { recursive: true });
  for (const name of readdirSync(dist)) if (/\.d\.c?ts$/.test(name)) rmSync(join(dist, name));
  for (const chunk of output) {
    if (chunk.type !== "chunk") continue;
    const path = join(dist, chunk.fileName);
    writeFileSync(path, chunk.code);
    const commonJs = chunk.code.replace(/('\.\/[\w-]+)\.js'/g, "$1.cjs'");
    writeFileSync(path.replace(/\.ts$/, ".cts"), commonJs);
  }
}

for (const library of libraries()) await buildLibrary(library);
