import {
  type FitResult,
  fitStudy,
  InputError,
  loadStudy,
  outputsOf,
  type Study,
} from "@frac/study";
import {
  lineOf,
  type Outline,
  outlineOf,
  previewTables,
  problemText,
  type Sketch,
  sketchOf,
  sketchOfFit,
  type TablePreview,
} from "@frac/study/internal";
import { type Choice, type ColumnValues, readChosen } from "../data/choice.ts";

/** A problem file and its data. Blobs cross to a worker without being copied. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly files: ReadonlyMap<string, Blob>;
}

export interface Fault {
  readonly message: string;
  /** Of the problem file. */
  readonly line?: number;
}

export interface Preview {
  /** It is there even if the data are at fault. */
  readonly outline?: Outline;
  readonly sketch?: Sketch;
  readonly fault?: Fault;
}

/** Each message holds only what is new. */
export interface FitNews {
  readonly solves?: number;
  readonly result?: FitResult;
  readonly sketch?: Sketch;
  readonly fault?: Fault;
}

/** The least time between two pieces of news of a kind, in milliseconds. */
const PAUSE = 100;

const bytesOf = async (data: Blob): Promise<Uint8Array> => new Uint8Array(await data.arrayBuffer());

function load({ name, text, files }: Source): Promise<Study> {
  const read = (file: string, place: string): Promise<Uint8Array> => {
    // A browser knows a file by its name alone.
    const data = files.get(file.replace(/.*[\\/]/, ""));
    if (data) return bytesOf(data);
    throw new InputError(place, `${file} has not been opened`, "drop it on this page");
  };
  return loadStudy(text, { name, read });
}

function faultOf(error: unknown, { name, text }: Source): Fault {
  if (!(error instanceof InputError)) throw error;
  const line = lineOf(error, name, text);
  return { line, message: error.message.slice(line ? name.length + 2 : 0) };
}

/** Lets a call through only if the calls so far have taken a small share of the time. */
function sparing<Value>(act: (value: Value) => void): (value: Value) => void {
  let due = 0;
  return (value) => {
    const start = performance.now();
    if (start < due) return;
    act(value);
    due = start + Math.max(PAUSE, 5 * (performance.now() - start));
  };
}

/** All that the page asks of a worker. */
export const JOBS = {
  async preview(source: Source): Promise<Preview> {
    let known: Preview = {};
    try {
      const study = await load(source);
      known = { outline: outlineOf(study) };
      return { ...known, sketch: sketchOf(study) };
    } catch (error) {
      return { ...known, fault: faultOf(error, source) };
    }
  },

  async fit(source: Source, tell: (news: FitNews) => void): Promise<FitNews> {
    try {
      const study = await load(source);
      const drawn = (result: FitResult): FitNews => {
        try {
          return { result, sketch: sketchOfFit(study, result) };
        } catch (error) {
          // A fit that failed still has a status to show.
          if (error instanceof InputError) return { result };
          throw error;
        }
      };
      const onEstimate = sparing((result: FitResult) => tell(drawn(result)));
      const onProgress = sparing(({ solves }: { solves: number }) => tell({ solves }));
      return drawn(fitStudy(study, { onEstimate, onProgress }));
    } catch (error) {
      return { fault: faultOf(error, source) };
    }
  },

  async report({ source, result }: { source: Source; result: FitResult }): Promise<string> {
    return (await outputsOf(await load(source), result))["report.html"];
  },

  async problem({ name, data }: { name: string; data: Blob }): Promise<string> {
    return (await problemText(await bytesOf(data), name)).text;
  },

  async tables({ name, data }: { name: string; data: Blob }): Promise<TablePreview[]> {
    return previewTables(await bytesOf(data), name);
  },

  async columns({ choice, data }: { choice: Choice; data: Blob }): Promise<ColumnValues> {
    return readChosen(await bytesOf(data), choice);
  },
};
