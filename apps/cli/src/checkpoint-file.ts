import { createHash } from "node:crypto";
import {
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { InputError, type Parcel } from "@frac/study";
import { complain } from "./complain.ts";

const [FORMAT, VERSION, NEWLINE] = ["frac checkpoint", 1, 10];

type Numbers = Float64Array | null;

/** Of all that a prediction depends on. The file's name and the fit's flags are not among it. */
function fingerprint({ text, set, files }: Parcel): string {
  const hashOf = (data: string | Uint8Array): string =>
    createHash("sha256").update(data).digest("hex");
  const data = files.map(([name, bytes]) => `${name} ${hashOf(bytes)}`).sort();
  return hashOf(JSON.stringify([text, Object.entries(set).sort(), data]));
}

/**
 * A line of JSON that names the problem, then one for each thing computed. It is only ever added to,
 * so a run that is killed loses at most its last line.
 */
export class CheckpointFile {
  private readonly entries = new Map<string, Numbers>();
  private file: number | undefined;

  /** Written with the first entry, so that a problem that is refused claims no file. */
  private header = "";

  /** Reads what is there. Leaves alone any file that is not this problem's checkpoint. */
  constructor(
    private readonly path: string,
    parcel: Parcel,
  ) {
    const problem = fingerprint(parcel);
    try {
      this.file = openSync(path, "a+");
      if (!fstatSync(this.file).isFile()) throw this.refusal("is no ordinary file", "name one");
      const bytes = readFileSync(this.file);
      if (bytes.length > 0) ftruncateSync(this.file, this.load(bytes, problem));
      else
        this.header = `${JSON.stringify({ format: FORMAT, version: VERSION, frac: parcel.frac, problem })}\n`;
    } catch (error) {
      this.close();
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      throw this.refusal(
        `cannot be opened (${code})`,
        "name a file in a folder that you may write to",
      );
    }
  }

  /** Returns the length of the whole lines. */
  private load(bytes: Buffer, problem: string): number {
    let from = bytes.indexOf(NEWLINE) + 1;
    const header = parsed(bytes.subarray(0, Math.min(from, 1000))) as
      | Record<string, unknown>
      | undefined;
    if (header?.format !== FORMAT) throw this.refusal("is not a checkpoint");
    if (header.version !== VERSION) {
      throw this.refusal(
        `has format ${header.version}, and this frac reads ${VERSION}`,
        "update frac",
      );
    }
    if (header.problem !== problem) {
      throw this.refusal(
        "is the checkpoint of another problem: its text, its data or --set differs",
      );
    }
    let damaged = 0;
    for (let end = bytes.indexOf(NEWLINE, from); end >= 0; end = bytes.indexOf(NEWLINE, from)) {
      const entry = entryOf(bytes.subarray(from, end));
      if (entry) this.entries.set(...entry);
      else damaged++;
      from = end + 1;
    }
    const lost = damaged ? `; ${damaged} damaged ones will be computed again` : "";
    complain(`resuming from ${this.path}, with ${this.entries.size} entries${lost}.`);
    return from;
  }

  private refusal(
    fault: string,
    cure = "name another file, or delete it to start afresh",
  ): InputError {
    return new InputError("--checkpoint", `${this.path} ${fault}`, cure);
  }

  get(key: string): Numbers | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: Numbers): void {
    if (this.file === undefined) return;
    const numbers =
      value && Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
    try {
      writeFileSync(
        this.file,
        `${this.header}${JSON.stringify([key, numbers, checkOf(key, numbers)])}\n`,
      );
      this.header = "";
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      complain(`${this.path} can no longer be written (${code}), so the fit goes on unsaved.`);
      this.close();
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

function checkOf(key: unknown, numbers: unknown): string {
  return createHash("sha256").update(`${key} ${numbers}`).digest("hex").slice(0, 8);
}

function entryOf(line: Buffer): [string, Numbers] | undefined {
  const entry = parsed(line);
  if (!Array.isArray(entry) || entry[2] !== checkOf(entry[0], entry[1])) return undefined;
  const [key, numbers] = entry;
  return [
    key,
    numbers === null
      ? null
      : new Float64Array(new Uint8Array(Buffer.from(numbers, "base64")).buffer),
  ];
}

function parsed(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}
