import { createServer } from "node:http";
import { consolidate, evolve } from "@frac/fd-fem-bem";
import { expect, onTestFinished, test } from "vitest";
import { hasBrowser, launchBrowser } from "../../../test/browser.ts";
import { errorOf, soilError } from "../test/agreement.ts";
import { bundle } from "../test/bundle.ts";
import { laws, memberOf, problems, sensorsAt } from "../test/members.ts";
import { soil } from "../test/soils.ts";

test.skipIf(!hasBrowser)("in Chromium, the readings agree with the CPU's in Node", async () => {
  const script = await bundle(`export * from "../src/index.ts"; export * from "./members.ts";`);
  const server = createServer(({ url }, response) => {
    const isScript = url === "/bundle.js";
    response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
    response.end(isScript ? script : "<!doctype html><title>GPU</title>");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  const sensors = sensorsAt([0.25, 1, 24], 1);
  const run = { scheme: "crank-nicolson", end: 1, steps: 100, cells: 101, sensors };
  // As text, since the test runner rewrites the imports of a function.
  const { adapter, lines, soils } = await page.evaluate(`(async () => {
    const { openGpu, laws, memberOf, problems } = await import("/bundle.js");
    const gpu = await openGpu();
    const members = Object.values(problems).map((p) => memberOf(p, laws["several terms"], 70, 60));
    const soils = await gpu.consolidate(...${JSON.stringify([[soil], run])});
    return { adapter: gpu.adapter, lines: await gpu.evolve(members), soils };
  })()`);

  expect(adapter).toMatch(/software/);
  for (const [m, problem] of Object.values(problems).entries()) {
    const member = memberOf(problem, laws["several terms"], 70, 60);
    expect(errorOf(lines[m].readings, evolve(member.space, member).readings)).toBeLessThan(1e-5);
  }
  expect(soilError(soils[0].readings, consolidate(soil, run).readings)).toBeLessThan(1e-5);
});
