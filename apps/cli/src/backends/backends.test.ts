import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { frac } from "../../../../test/command.ts";
import { gpuEnvironment, hasGpu } from "../../../../test/gpu.ts";
import { freePort, hasRedis, startRedis } from "../../../../test/redis.ts";
import { folderOfFit, longFit, onOneThread, problem, start, until } from "../../test/long-fit.ts";

test("on one thread the long fit finds the truth", async () => {
  const { status, parameters } = JSON.parse(await onOneThread());
  expect(status).toBe("converged");
  expect(parameters.alpha.value).toBeCloseTo(0.5, 1);
  expect(parameters.D.value).toBeCloseTo(0.3, 1);
});

test.each([[["--backend", "threads", "--threads", "2"]], [["--threads", "3"]]])(
  "%s prints the same, bit for bit",
  async (flags) => {
    const { status, stdout } = await start([...longFit, ...flags], folderOfFit()).ended;
    expect([status, stdout]).toEqual([0, await onOneThread()]);
  },
);

test("Ctrl-C ends a fit on threads with the best estimate so far", async () => {
  const folder = folderOfFit({ "p.toml": problem.replace("samples = 60", "samples = 100000") });
  const fit = start(
    ["fit", "p.toml", "--json", "--intervals", "bootstrap", "--backend", "threads"],
    folder,
  );
  await fit.says(/solve \d{3}/);
  fit.child.kill("SIGINT");
  const { status, stdout } = await fit.ended;
  expect([status, JSON.parse(stdout).status]).toEqual([1, "aborted"]);
});

test.each([
  [["fit", "p.toml", "--backend", "queue"], "--backend queue needs --redis URL"],
  [["fit", "p.toml", "--redis", "redis://127.0.0.1:1"], "--redis is only for --backend queue"],
  [
    ["fit", "p.toml", "--backend", "serial", "--threads", "2"],
    "--threads is not for --backend serial",
  ],
  [["fit", "p.toml", "--threads", "0"], "from 1 to 999"],
  [["fit", "f.toml", "--backend", "threads"], "numbers alone, and F is a function"],
  [["fit", "f.toml", "--checkpoint", "c"], "--checkpoint: this is for fits of numbers alone"],
  [["worker"], "--redis"],
  [["worker", "--redis", "nonsense"], "redis://"],
])("%s is refused", (args, message) => {
  const withFunction = `${problem.replace("sin(pi * x)", "F(x)")}F = { of = "x", guess = 0 }`;
  const { status, stderr } = frac(args, folderOfFit({ "f.toml": withFunction }));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.each([[["fit", "p.toml", "--backend", "queue"]], [["worker"]]])(
  "%s says in one line that Redis cannot be reached",
  async (args) => {
    const port = await freePort();
    const { status, stderr } = await start(
      [...args, "--redis", `redis://:hush@127.0.0.1:${port}`],
      folderOfFit(),
    ).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`^frac: --redis: .*127.0.0.1:${port}.*\n$`));
    expect(stderr).not.toContain("hush");
  },
);

describe.skipIf(!hasRedis)("on a queue", () => {
  async function redis() {
    const server = await startRedis({ password: "hush" });
    onTestFinished(() => server.stop());
    return server;
  }

  test("the result is the same, though a worker is killed in mid-run", async () => {
    const [{ url }, folder] = [await redis(), folderOfFit({ saved: "" })];
    const fit = start(
      [...longFit, "--backend", "queue", "--redis", url, "--out", "out", "--checkpoint", "saved"],
      folder,
    );
    await fit.says(/waiting for a worker/);
    // The workers have none of the files.
    const first = start(["worker", "--redis", url, "--threads", "1"], "/");
    await until(() => readFileSync(join(folder, "saved"), "utf8").split("\n").length > 150);
    first.child.kill("SIGKILL");
    const second = start(["worker", "--threads", "2"], "/", { FRAC_REDIS: url });
    const { status, stdout, stderr } = await fit.ended;
    expect([status, stdout]).toEqual([0, await onOneThread()]);
    expect(stderr + readFileSync(join(folder, "out/report.html"))).not.toContain("hush");
    second.child.kill("SIGTERM");
    expect(await second.ended).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("working on p.toml"),
    });
  });

  test("a Redis that dies ends the fit with a message", async () => {
    const server = await redis();
    const fit = start([...longFit, "--backend", "queue", "--redis", server.url], folderOfFit());
    await fit.says(/waiting for a worker/);
    await server.stop();
    expect(await fit.ended).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("lost Redis"),
    });
  });
});

describe.skipIf(!hasGpu)("on a GPU", () => {
  const onGpu = (args, files, env = gpuEnvironment) =>
    start(["fit", "p.toml", "--backend", "gpu", ...args], folderOfFit(files), env).ended;

  test("the search is the device's, and the estimate has the CPU's precision", async () => {
    const { status, stdout } = await onGpu(["--global", "--json"]);
    const [found, expected] = [JSON.parse(stdout), JSON.parse(await onOneThread())];
    expect([status, found.gpu]).toEqual([
      0,
      { adapter: expect.stringContaining("software"), solves: 128 },
    ]);
    expect(expected.gpu).toBeUndefined();
    for (const [name, { value, standardError }] of Object.entries(expected.parameters)) {
      expect(Math.abs(found.parameters[name].value - value)).toBeLessThan(0.01 * standardError);
    }
  });

  test.each([
    ["no search", [], problem, gpuEnvironment, /serves only a search/],
    [
      "a space order",
      ["--global"],
      problem.replace("time_order", "space_order = 1.5, time_order"),
      gpuEnvironment,
      /^frac: --backend gpu: /m,
    ],
    [
      "no adapter",
      ["--global"],
      problem,
      { ...gpuEnvironment, VK_ICD_FILENAMES: "absent.json" },
      /no adapter/,
    ],
  ])("with %s it says so, and gives no result", async (_, args, text, env, message) => {
    expect(await onGpu(args, { "p.toml": text }, env)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
