import { InputError } from "../input-error.ts";
import { fold } from "./cell.ts";

const SAMPLE = 2 ** 18;
export const WESTERN = "windows-1252";
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((page) => `windows-${page}`),
  ...["shift_jis", "gbk", "euc-kr", "big5", "macintosh", "utf-8"],
];

export function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, k) => bytes[k] === byte);
}

/**
 * A file's text, with \n for every line end, or undefined if it is not text. A code page is not
 * marked in a file, so the one is taken in which the file holds the `expected` words.
 */
export async function decodeText(
  bytes: Uint8Array,
  file: string,
  expected: readonly string[] = [],
): Promise<{ text: string; codePage?: string } | undefined> {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new InputError(file, "this is UTF-32 text", "save it as UTF-8");
  }
  const wide = utf16Of(bytes);
  const unicode = wide ? decode(bytes, wide) : strictly(bytes, "utf-8");
  const codePage = unicode === undefined ? await codePageOf(bytes, expected) : undefined;
  const text = plainText(unicode ?? decode(bytes, codePage ?? WESTERN));
  const controls = [...text.slice(0, 1000)].filter((letter) => letter < "\t").length;
  return controls > 2 || text.startsWith("%PDF-") ? undefined : { text, codePage };
}

/** Drops a byte-order mark, and the Ctrl-Z or zeros that old programs and loggers end with. */
export function plainText(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\x1a\r\n".includes(text[end - 1])) end--;
  const padded = text.includes("\0", end) || text.includes("\x1a", end);
  return (padded ? text.slice(0, end) : text).replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, some releases of Node read windows-1252 as Latin-1, which lacks € and ‰.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero that goes with each digit and separator. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [k, byte] of head.entries()) if (byte === 0) zeros[k % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function codePageOf(bytes: Uint8Array, expected: readonly string[]): Promise<string> {
  const head = bytes.subarray(0, SAMPLE);
  const words = expected.filter((word) => /\P{ASCII}/u.test(word)).map(fold);
  const holdsWords = (page: string): boolean => {
    const text = fold(decode(head, page));
    return words.every((word) => text.includes(word));
  };
  return (words.length > 0 && CODE_PAGES.find(holdsWords)) || guessCodePage(head);
}

async function guessCodePage(head: Uint8Array): Promise<string> {
  const foreign = decode(head, "utf-8").match(/\P{ASCII}/gu) ?? [];
  const broken = foreign.filter((letter) => letter === "\ufffd").length;
  if (startsWith(head, 0xef, 0xbb, 0xbf) || 2 * broken <= foreign.length) return "utf-8";
  // Kana start with bytes that Western text has no use for, and may end in ASCII.
  const kana = head.filter((byte) => byte >= 0x81 && byte <= 0x83).length;
  if (kana > 1 && strictly(head, "shift_jis")) return "shift_jis";
  // Western text has its accents one or two at a time, which is too little for a detector.
  if (!head.some((byte, k) => byte > 127 && head[k + 1] > 127 && head[k + 2] > 127)) return WESTERN;
  // Keys and numbers would outvote the few words that tell.
  const telling = head.filter((byte, k) => byte > 127 || head[k - 1] > 127);
  const { default: chardet } = await import("chardet");
  const names = chardet.analyse(telling).map(({ name }) => name.toLowerCase());
  const found = names.map((name) => name.replace("gb18030", "gbk"));
  return found.find((name) => name !== "utf-8" && CODE_PAGES.includes(name)) ?? WESTERN;
}
