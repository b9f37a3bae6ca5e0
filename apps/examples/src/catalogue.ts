import { readdirSync } from "node:fs";
import type { Example } from "./example.ts";

const folder = new URL("papers/", import.meta.url);

export const names: readonly string[] = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -3))
  .sort();

export async function exampleNamed(name: string): Promise<Example> {
  return (await import(new URL(`${name}.ts`, folder).href)).default;
}
