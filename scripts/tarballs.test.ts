import { once } from "node:events";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasGpu } from "../test/gpu.ts";
import { install, run } from "../test/installed.ts";
import { pack, readmeAlone } from "./tarballs.ts";
import { libraries, manifestIn, published, root } from "./workspace.ts";

const named = (members) => members.map((member) => ({ ...member, place: basename(member.folder) }));
const examples = named(libraries()).flatMap(({ folder, place }) =>
  [...readFileSync(join(folder, "README.md"), "utf8").matchAll(/```ts\n(.*?)```/gs)].map(
    ([, code], k) => ({ place, number: k + 1, code }),
  ),
);
const entriesOf = ({ name, exports }) =>
  [name, "./internal" in exports && `${name}/internal`].filter(Boolean);

test("a README's links out of its package become the names of their targets", () => {
  const readme = "[How](../../docs/a.md#b), [docs/a.md](../../docs/a.md), [up](#c)![](../../d.png)";
  expect(readmeAlone(readme, "packages/gpu")).toBe(
    "How (`docs/a.md` in frac's repository), `docs/a.md` in frac's repository, [up](#c)",
  );
});

describe.concurrent("installed from its tarball", () => {
  let scratch = "";
  const at = (...path) => join(scratch, "projects", ...path);
  const node = (place, type, code) =>
    run(process.execPath, [`--input-type=${type}`, "-e", code], at(place));
  const frac = (...args) => run(at("cli/node_modules/.bin/frac"), args, at("cli"));

  beforeAll(async () => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), "frac-packed-")));
    await install(pack(scratch), at());
    cpSync(join(root, "apps/examples/problems"), at("cli"), { recursive: true });
  }, 240_000);
  afterAll(() => rmSync(scratch, { recursive: true }), 60_000);

  test.each(named(published()))("$place has its licence, and pins its siblings", (member) => {
    const folder = at(member.place, "node_modules", member.manifest.name);
    expect(realpathSync(folder)).toContain("@file+");
    expect(readFileSync(join(folder, "LICENSE"), "utf8")).toMatch(/^MIT License/);
    expect(readFileSync(join(folder, "README.md"), "utf8")).not.toContain("](../");
    for (const { manifest: sibling } of published()) {
      if (!member.manifest.dependencies?.[sibling.name]) continue;
      // Only with this range does Changesets release the dependent too.
      expect(member.manifest.dependencies[sibling.name]).toBe("workspace:*");
      expect(manifestIn(folder).dependencies[sibling.name]).toBe(sibling.version);
    }
  });

  test("every library has an example in its README", () => {
    expect(new Set(examples.map(({ place }) => place)).size).toBe(libraries().length);
  });

  test.each(examples.filter(({ place }) => place !== "gpu" || hasGpu))(
    "example $number in the README of $place runs",
    async ({ place, code }) => {
      const module = ts.transpile(code, { target: "esnext", module: "esnext" });
      const where = place === "gpu" ? "gpu-with-peer" : place;
      const { status, stdout, stderr } = await node(where, "module", module);
      expect(status, stderr).toBe(0);
      expect(stdout).toMatch(/\d/);
      expect(stdout).not.toMatch(/NaN/);
    },
  );

  test.each(named(libraries()))("$place gives require() what it gives import", async (member) => {
    const code = `Promise.all(${JSON.stringify(entriesOf(member.manifest))}.map(async (entry) =>
      [require(entry), await import(entry)].map((api) => Object.keys(api).sort()),
    )).then((names) => console.log(JSON.stringify(names)))`;
    const { stdout, stderr } = await node(member.place, "commonjs", code);
    expect(stderr).toBe("");
    const entries = JSON.parse(stdout);
    expect(entries[0][0]).not.toEqual([]);
    for (const [required, imported] of entries) expect(required).toEqual(imported);
  });

  test.each([".js", ".cjs"])(
    "the two entries of linalg share one copy of the kernels in %s",
    (end) => {
      const dist = at("linalg/node_modules/@frac/linalg/dist");
      // How every WebAssembly binary begins.
      const magic = Buffer.from("\0asm\x01\0").toString("base64");
      const modules = readdirSync(dist).filter((name) => name.endsWith(end));
      expect(modules.filter((name) => readFileSync(join(dist, name)).includes(magic))).toHaveLength(
        1,
      );
    },
  );

  test("require() loads the parts of study that wait until needed, and their ES modules", async () => {
    const dist = at("study/node_modules/@frac/study/dist");
    const parts = readdirSync(dist).filter((name) => name.endsWith(".cjs"));
    const code = parts.map((name) => `require(${JSON.stringify(join(dist, name))});`).join("");
    expect(parts.join()).toMatch(/page-.*workbook-/);
    expect(await node("study", "commonjs", code)).toMatchObject({ status: 0, stderr: "" });
  });

  test("the README of study runs as CommonJS too, to the same output", async () => {
    const { code } = examples.find(({ place }) => place === "study");
    const script = ts.transpile(code, { target: "esnext", module: "commonjs" });
    const required = await node("study", "commonjs", `(async () => {${script}})()`);
    expect(required).toMatchObject({ status: 0, stderr: "" });
    const module = ts.transpile(code, { target: "esnext", module: "esnext" });
    expect(required.stdout).toBe((await node("study", "module", module)).stdout);
  });

  test.each([
    { module: "node16", moduleResolution: "node16", files: ["use.mts", "use.cts"] },
    { module: "esnext", moduleResolution: "bundler", files: ["use.ts"] },
  ])("the types are whole under $moduleResolution resolution", ({ files, ...resolution }) => {
    const roots = named(libraries()).flatMap(({ place, manifest }) => {
      const code = entriesOf(manifest).map((entry, k) => `export * as entry${k} from "${entry}";`);
      for (const file of files) writeFileSync(at(place, file), code.join("\n"));
      return files.map((file) => at(place, file));
    });
    const settings = { ...resolution, target: "es2022", strict: true, types: [] };
    const { options } = ts.convertCompilerOptionsFromJson(settings, scratch);
    const program = ts.createProgram(roots, options);
    const errors = program
      .getSourceFiles()
      .filter(({ fileName }) => roots.includes(fileName) || fileName.includes("/@frac/"))
      .flatMap((file) => program.getSemanticDiagnostics(file));
    expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
  });

  test("the command fits, and its threads give the same answer", async () => {
    const [serial, threads] = await Promise.all([
      frac("fit", "tracer.toml", "--json", "--backend", "serial"),
      frac("fit", "tracer.toml", "--json", "--backend", "threads", "--threads", "2"),
    ]);
    expect(serial.status, serial.stderr).toBe(0);
    expect(threads.status, threads.stderr).toBe(0);
    const { status, parameters } = JSON.parse(serial.stdout);
    expect(status).toBe("converged");
    expect(parameters).toBeDefined();
    expect(JSON.parse(threads.stdout).parameters).toEqual(parameters);
  });

  test("the commands in the command's README run", async () => {
    const [, script] = /```sh\n(.*?)```/s.exec(
      readFileSync(join(root, "apps/cli/README.md"), "utf8"),
    );
    const line = `PATH="$PWD/node_modules/.bin:$PATH"\n${script}`;
    const { status, stderr } = await run("sh", ["-ec", line], at("cli"));
    expect(status, stderr).toBe(0);
    expect(readFileSync(at("cli/results/report.html"), "utf8")).toContain("<svg");
  });

  test("the command carries the licences of what it bundles", () => {
    const path = at("cli/node_modules/@frac/cli/dist/THIRD-PARTY-NOTICES.txt");
    const notices = readFileSync(path, "utf8");
    const { dependencies } = manifestIn(join(root, "packages/study"));
    const bundled = Object.keys(dependencies).filter((name) => !name.startsWith("@frac/"));
    for (const name of [...bundled, "commander"]) expect(notices).toContain(`\n${name} `);
  });

  describe("without an optional peer", () => {
    // Never reached, since the peers are looked for first.
    const server = createServer((socket) => socket.destroy());
    const redis = () => `redis://127.0.0.1:${server.address().port}`;
    beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
    afterAll(() => void server.close());
    const forQueue = "npm install bullmq@6 ioredis@6";

    test.each([
      ["gpu", () => ["--global"], "npm install webgpu"],
      ["queue", () => ["--redis", redis()], forQueue],
    ])("--backend %s says in one line what to install", async (backend, flags, remedy) => {
      const { status, stderr } = await frac("fit", "tracer.toml", "--backend", backend, ...flags());
      expect(stderr).toContain(remedy);
      expect(stderr.trim()).not.toContain("\n");
      expect(status).toBe(2);
    });

    test.each([
      ["gpu", () => "openGpu()", "npm install webgpu"],
      ["parallel", () => `queuePool({ redis: "${redis()}" })`, forQueue],
    ])("@frac/%s says what to install", async (place, call, remedy) => {
      const code = `require("@frac/${place}").${call()}.catch((error) => console.log(error.message))`;
      expect((await node(place, "commonjs", code)).stdout).toContain(remedy);
    });
  });
});
