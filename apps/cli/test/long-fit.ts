import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { command, folderWith } from "../../../test/command.ts";

/** exp(z²) erfc(z), by Laplace's continued fraction. It is the Mittag-Leffler function E_½(−z). */
function relaxation(z) {
  let tail = 0;
  for (let k = 400; k > 0; k--) tail = k / 2 / (z + tail);
  return 1 / (Math.sqrt(Math.PI) * (z + tail));
}

export const problem = `version = 1
domain = { kind = "interval", x = [0, 1], cells = 60 }
equation = { time_order = "alpha", diffusivity = "D", initial = "sin(pi * x)" }
boundary = { all = { value = 0 } }
time = { steps = 120 }
observe = [{ file = "log.csv", t = "t", x = 0.5, value = "u" }]
fit = { samples = 60 }
[parameters]
alpha = { guess = 0.8, min = 0.1, max = 1 }
D = { guess = 1, min = 0.01, max = 10 }
`;

/** Of order ½ and diffusivity 0.3. */
export const log = `t,u\n${Array.from({ length: 20 }, (_, k) => {
  const t = (k + 1) / 20;
  return `${t},${relaxation(0.3 * Math.PI ** 2 * Math.sqrt(t)) + 1e-3 * Math.sin(17 * k * k)}`;
}).join("\n")}\n`;

export const longFit = [
  "fit",
  "p.toml",
  "--json",
  "--start",
  "swarm",
  "--intervals",
  "bootstrap",
  "--seed",
  "5",
];

export const folderOfFit = (files = {}) =>
  folderWith({ "p.toml": problem, "log.csv": log, ...files });

/** Starts the command. `says` waits for a match on its standard error. */
export function start(args, cwd, env = {}) {
  const child = spawn(process.execPath, [command, ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (text) => {
      printed[name] += text;
    });
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  return { child, ended, says: (cue) => until(() => cue.test(printed.stderr)) };
}

export async function until(holds) {
  for (let waited = 0; !(await holds()); waited += 20) {
    if (waited > 60_000) throw new Error(`It never came to ${holds}.`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

let undisturbed: Promise<string> | undefined;
/** What the long fit prints on one thread. */
export function onOneThread() {
  undisturbed ??= start([...longFit, "--backend", "serial"], folderOfFit()).ended.then(
    ({ stdout }) => stdout,
  );
  return undisturbed;
}
