// Writes the packages' API reference. One program for all of them is far quicker than one each.

import { fileURLToPath } from "node:url";
import { Application, type ProjectReflection } from "typedoc";

const UNEXPORTED = "Types without an export";

process.chdir(fileURLToPath(new URL("../../..", import.meta.url)));

const app = await Application.bootstrapWithPlugins({
  name: "frac",
  entryPoints: ["packages/*/src/index.ts"],
  plugin: [fileURLToPath(import.meta.resolve("typedoc-plugin-missing-exports"))],
  readme: "none",
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  // `npm run check` does that.
  skipErrorChecking: true,
});
// Signatures mention types that no package exports, and a reader still needs their members.
app.options.setValue("internalModule", UNEXPORTED);

/** The plugin also gathers the types of internal members. This keeps only what an export leads to. */
function dropUnreached(project: ProjectReflection): void {
  const members = (project.children ?? []).flatMap(({ children = [] }) => children);
  const folders = members.filter(({ name }) => name === UNEXPORTED);
  const types = folders.flatMap(({ children = [] }) => children);
  const unreached = new Map(types.map((type) => [Number(type.id), type]));
  const reached = members.filter((member) => !folders.includes(member));
  for (const member of reached) {
    const json = JSON.stringify(app.serializer.toObject(member));
    for (const [, id] of json.matchAll(/"target":(\d+)/g)) {
      const type = unreached.get(Number(id));
      if (type && unreached.delete(Number(id))) reached.push(type);
    }
  }
  for (const type of unreached.values()) project.removeReflection(type);
  for (const folder of folders) if (!folder.children?.length) project.removeReflection(folder);
}

const project = await app.convert();
if (project) {
  for (const entry of project.children ?? []) entry.name = `@frac/${entry.name.split("/")[0]}`;
  dropUnreached(project);
  app.validate(project);
  await app.generateDocs(project, "api-reference");
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
