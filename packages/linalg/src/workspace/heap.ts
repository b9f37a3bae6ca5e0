import { type Kernels, kernelsIn } from "./kernels.ts";

const PAGE = 65536;
/** Half of WebAssembly's address space, so that every address is a positive 32-bit integer. */
const MOST_BYTES = 2 ** 31 - PAGE;
/**
 * 40 MiB of addresses for the first heap and 10 for each nested one. Only pages that get used take
 * up memory, but V8 starts a full garbage collection once 64 MiB are reserved.
 */
const [FIRST_PAGES, LATER_PAGES] = [640, 160];
let reserved = 0;

/**
 * Growth detaches a buffer, and from the first time on V8 checks for that in every loop over a typed
 * array in the process, which costs up to a third of its speed. So most work should never need it.
 */
function reserve(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: reserved++ === 0 ? FIRST_PAGES : LATER_PAGES });
  } catch {
    return new WebAssembly.Memory({ initial: 16 });
  }
}

/** One WebAssembly memory with its kernels, handed out from the bottom up. */
export class Heap {
  readonly memory: WebAssembly.Memory = reserve();
  readonly kernels: Kernels = kernelsIn(this.memory);
  /** Changes whenever views of the memory go stale: when it grows, and when it is given back. */
  epoch = 0;
  /** Counts the times that the heap was given back. */
  lease = 0;
  used = 0;
  /** The most that was ever in use. Pages beyond it are untouched, and cost nothing. */
  peak = 0;

  /** The address of `length` zeros, padded to a whole block of 8. */
  allocate(length: number): number {
    const address = this.used;
    const bytes = Math.ceil(length / 8) * 64;
    if (address + bytes > MOST_BYTES) {
      const needed = ((address + bytes) / 2 ** 30).toFixed(1);
      throw new RangeError(`A workspace holds 2 GiB, but ${needed} GiB were asked for.`);
    }
    const size = this.memory.buffer.byteLength;
    this.used += bytes;
    if (this.used > size) {
      // Generously, since each growth sets off a garbage collection.
      const wanted = Math.min(this.used + Math.min(8 * this.used, 2 ** 27), MOST_BYTES);
      this.memory.grow(Math.ceil((wanted - size) / PAGE));
      this.epoch++;
    }
    new Uint8Array(this.memory.buffer).fill(0, address, Math.min(this.used, this.peak));
    this.peak = Math.max(this.peak, this.used);
    return address;
  }

  release(): void {
    this.used = 0;
    this.epoch++;
    this.lease++;
  }
}
