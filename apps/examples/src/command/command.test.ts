import { existsSync, linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../../../test/command.ts";
import { runCommand } from "./command.ts";

const giving = (ours) => ({ figures: [{ label: "size", ours, expected: [1, 0] }] });
const examples = {
  broken: { title: "Throws", citation: "B (2001)", run: () => JSON.parse("{") },
  drawing: {
    title: "Draws",
    takes: "text",
    run: () => ({ ...giving(1), notes: ["A note."], pictures: () => ({ "a.txt": "drawn" }) }),
  },
  "heat-rod": {
    title: "Met when brief",
    citation: "A (2000)",
    run: ({ brief }) => giving(brief ? 1 : 2),
  },
  wave: { title: "Met", citation: "B (2001)", run: () => giving(1) },
};

async function run(line, folder = folderWith({})) {
  const [out, errors] = [[], []];
  const code = await runCommand(line.split(" ").filter(Boolean), {
    names: Object.keys(examples),
    exampleNamed: async (name) => examples[name],
    folder,
    print: (text) => out.push(text),
    complain: (text) => errors.push(text),
    progress() {},
  });
  return { code, out: out.join("\n"), errors: errors.join("\n") };
}

test("with no name it lists the examples under their papers", async () => {
  const { code, out } = await run("");
  expect(code).toBe(0);
  expect(out).toMatch(
    /^A \(2000\)\n {2}heat-rod.*\n\nB \(2001\)\n {2}broken.*\n {2}wave.*\n\nBeyond/,
  );
});

test.each([
  ["wvae", "did you mean wave?"],
  ["rod", "did you mean heat-rod?"],
  ["wave --breif", "did you mean --brief?"],
  ["wave --out", "its value is missing"],
  ["wave --out --brief", "its value is missing"],
  ["wave --brief=no", "takes no value"],
  ["wave --input a.txt", "wave takes no file"],
  ["all --input a.txt", "goes with one example"],
])("%s is refused before anything runs", async (line, message) => {
  expect(await run(line)).toEqual({ code: 2, out: "", errors: expect.stringContaining(message) });
});

test("all goes on after a failure and sums up", async () => {
  const folder = folderWith({});
  const { code, out } = await run("all --out here", folder);
  expect(code).toBe(1);
  expect(out).toMatch(/A note.*2 of 4 examples passed.\n {2}broken: .*\n {2}heat-rod: missed 1/s);
  expect(existsSync(join(folder, "here/drawing/a.txt"))).toBe(true);
});

test("--brief reaches the example", async () => {
  expect((await run("heat-rod")).code).toBe(1);
  expect((await run("heat-rod --brief")).code).toBe(0);
});

test("the input is not written over, even under another name", async () => {
  const folder = folderWith({ "drawing/a.txt": "mine" });
  linkSync(join(folder, "drawing/a.txt"), join(folder, "link.txt"));
  const { code, errors } = await run("drawing --input link.txt --out .", folder);
  expect([code, errors]).toEqual([2, expect.stringContaining("it is the input")]);
  expect(readFileSync(join(folder, "link.txt"), "utf8")).toBe("mine");
});
