import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { parse } from "smol-toml";
import { expect } from "vitest";
import { command } from "../../../test/command.ts";
import { gpuEnvironment, hasGpu } from "../../../test/gpu.ts";
import { hasRedis, startRedis } from "../../../test/redis.ts";
import { bin, isKnown, scripts } from "./named-commands.ts";
import { root } from "./pages.ts";
import { shows } from "./shown-output.ts";

const PROBLEMS = "apps/examples/problems";
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** Follows one page from top to bottom in a folder of its own, and throws where it goes wrong. */
export class Reader {
  /** The TypeScript files that were run. */
  programs = [];
  /** What the last block printed. */
  #output;
  #unusedProblems = new Set();
  #redis;
  #workers = [];

  constructor(folder) {
    this.folder = folder;
    cpSync(join(root, PROBLEMS), join(folder, PROBLEMS), { recursive: true });
    symlinkSync(join(root, "apps/manual/node_modules"), join(folder, "node_modules"), "junction");
  }

  async follow({ blocks }) {
    try {
      for (const block of blocks) await this.#take(block);
      for (const [file, verb] of [...this.#unusedProblems]) await this.#frac([verb, file]);
    } finally {
      for (const { worker } of this.#workers) worker.kill("SIGKILL");
      await Promise.all(this.#workers.map(({ closed }) => closed));
      await this.#redis?.stop();
    }
  }

  async #take(block) {
    const { language, file, text } = block;
    if (language === "text" && this.#output !== undefined) {
      if (!shows(text, this.#output)) expect(this.#output, "the real output").toBe(text);
      this.#output = undefined;
    } else if (language === "csv" && file) this.#write(file, text);
    else if (language === "toml") this.#problem(block);
    else if (language === "sh") this.#output = await this.#shell(text);
    else if (language === "ts") this.#output = await this.#program(block);
    else if (language === "js") this.#output = await this.#queueProgram(text);
    else throw new Error(`This block cannot be run: see docs/architecture.md.\n${text}`);
  }

  #write(file, text) {
    const path = join(this.folder, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${text}\n`);
    return path;
  }

  #problem({ file = `problem-${this.#unusedProblems.size}.toml`, text }) {
    const problem = parse(text);
    if (file.startsWith(PROBLEMS)) {
      expect(problem).toEqual(parse(readFileSync(join(root, file), "utf8")));
    }
    this.#write(file, text);
    this.#unusedProblems.add([file, problem.observe ? "fit" : "solve"]);
  }

  async #node(args) {
    const options = { cwd: this.folder, env: { ...process.env, ...gpuEnvironment } };
    return (await promisify(execFile)(process.execPath, args, { ...options, timeout: 100_000 }))
      .stdout;
  }

  async #redisUrl() {
    this.#redis ??= await startRedis();
    return this.#redis.url;
  }

  async #frac(args) {
    for (const entry of this.#unusedProblems) {
      if (args.includes(entry[0])) this.#unusedProblems.delete(entry);
    }
    if (args.includes("gpu") && !hasGpu) return "";
    const server = args.findIndex((word) => /rediss?:\/\//.test(word));
    if (server < 0) return this.#node([command, ...args]);
    if (!hasRedis) return "";
    const local = [command, ...args.with(server, await this.#redisUrl())];
    if (args[0] !== "worker") return this.#node(local);
    // The fit that follows ends only if this worker serves it.
    const worker = spawn(process.execPath, local, { cwd: this.folder, stdio: "ignore" });
    this.#workers.push({ worker, closed: once(worker, "close") });
    return "";
  }

  async #shell(text) {
    let output = "";
    for (const line of text.split("\n").map((line) => line.replace(/(^|\s)#.*/, "").trim())) {
      const [call, target] = line.split(" > ");
      const words = call.split(/\s+/);
      if (words[0] === "frac") {
        const printed = await this.#frac(words.slice(1));
        if (target) this.#write(target, printed);
        else output += printed;
      } else if (line === "npm start") {
        output += await this.#frac(scripts.start.split(`node ${bin.frac} `)[1].split(" "));
      } else if (line && line !== `alias frac="node $PWD/${bin.frac}"` && !isKnown(words)) {
        throw new Error(`This command cannot be run, or names what is not there: ${line}`);
      }
    }
    return output;
  }

  /** A block that names a file imports its neighbours in the repository. */
  #program({ file = "", text }) {
    const beside = (_, path) => `from ${JSON.stringify(join(root, dirname(file), path))}`;
    const source = text.replace(/from "(\.[^"]+)"/g, beside);
    this.programs.push(this.#write(`program-${this.programs.length}.mts`, source));
    return this.#node(["--import", tsx, this.programs.at(-1)]);
  }

  /** It is given the address `redis`, and may leave a worker serving. */
  async #queueProgram(text) {
    if (!hasRedis) return undefined;
    const source = `const redis = "${await this.#redisUrl()}";\n${text}\nprocess.exit();`;
    const output = await this.#node([this.#write("queue.mjs", source)]);
    expect(output).toMatch(/\d/);
    return output;
  }
}
