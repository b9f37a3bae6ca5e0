import { expect } from "vitest";
import { InputError } from "../src/index.ts";
import { load } from "./problems.ts";

export const sensor = { file: "d", t: "time", x: 0.5, value: "level" };

/** What one [[observe]] gets from a file, as plain lists. */
export async function observed(file, keys = {}, time = undefined) {
  const study = await load({ time, observe: [{ ...sensor, ...keys }] }, { d: file });
  const [{ t, values, missing, excluded }] = study.observations;
  return { t: [...t], values: [...values], missing, excluded, warnings: study.warnings };
}

/** The message of the InputError that a promise ends in. */
export async function refusal(promise) {
  const error = await promise.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^[^\n]+: [^\n]+; [^\n]+[.?]$/);
  return error.message;
}

export const utf16 = (text) => Buffer.from(text, "utf16le");
/** One byte for each character, to spell out a code page. */
export const bytes = (text) => Buffer.from(text, "latin1");
