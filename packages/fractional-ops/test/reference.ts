import { readFileSync } from "node:fs";

/** The lines of a file that reference.py wrote, each as its groups of numbers. */
export const reference = (name) =>
  readFileSync(new URL(`${name}.txt`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map((group) => group.split(" ").map(Number)));
