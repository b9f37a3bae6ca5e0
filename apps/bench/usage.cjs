// Loaded before a program, it ends the program's output with a line of what the process used.
const { existsSync, readFileSync, writeSync } = require("node:fs");

/** On Linux maxRSS starts from the size of the parent, which would hide a small run. */
function peakKibibytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

if (require("node:worker_threads").isMainThread) {
  process.once("exit", () => {
    const { user, system } = process.cpuUsage();
    const usage = { seconds: (user + system) / 1e6, mebibytes: peakKibibytes() / 1024 };
    writeSync(1, `\n${JSON.stringify(usage)}`);
  });
}
