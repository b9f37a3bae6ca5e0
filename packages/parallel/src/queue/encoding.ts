/** Data as JSON. Whatever JSON would alter is an array that begins with its kind. */
export type Packed = null | boolean | number | string | Packed[] | { [key: string]: Packed };

const base64 = (view: ArrayBufferView): string =>
  Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString("base64");

// Copied, because a small Buffer is a view of memory that others share.
const bytes = (text: Packed): Uint8Array => new Uint8Array(Buffer.from(text as string, "base64"));

export function pack(value: unknown): Packed {
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (value === undefined) return ["undefined"];
  if (typeof value === "number") {
    const plain = Number.isFinite(value) && !Object.is(value, -0);
    return plain ? value : ["number", base64(Float64Array.of(value))];
  }
  if (value instanceof Float64Array) return ["Float64Array", base64(value)];
  if (value instanceof Uint8Array) return ["Uint8Array", base64(value)];
  if (Array.isArray(value)) return ["Array", Array.from(value, pack)];
  if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, pack(item)]));
  }
  throw new TypeError(`only data can pass through a queue, not a ${value.constructor?.name}`);
}

export function unpack(packed: Packed): unknown {
  if (packed === null || typeof packed !== "object") return packed;
  if (!Array.isArray(packed)) {
    return Object.fromEntries(Object.entries(packed).map(([key, item]) => [key, unpack(item)]));
  }
  const [kind, content] = packed;
  if (kind === "undefined") return undefined;
  if (kind === "Array" && Array.isArray(content)) return content.map(unpack);
  if (typeof content === "string") {
    if (kind === "number") return new Float64Array(bytes(content).buffer)[0];
    if (kind === "Float64Array") return new Float64Array(bytes(content).buffer);
    if (kind === "Uint8Array") return bytes(content);
  }
  throw new TypeError(`malformed data of the kind ${JSON.stringify(kind)}`);
}
