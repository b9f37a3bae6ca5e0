import { GpuError } from "../gpu-error.ts";
import { BUFFERS, type BufferName, ENTRY, needsOf, stepsPerDispatch } from "./batches.ts";
import type { Connection } from "./connection.ts";
import type { Job, Outcome } from "./job.ts";

/** GPUBufferUsage and GPUMapMode, which are no globals in Node. */
const [MAP_READ, COPY_SRC, COPY_DST, STORAGE] = [0x1, 0x4, 0x8, 0x80];

type Places = Record<BufferName, number>;

export interface Watch {
  readonly signal?: AbortSignal;
  /** Gets the share of the batch's steps that is done. */
  report(share: number): void;
}

/** Runs jobs that fit on the device together, a work-group for each. */
export async function runBatch(
  connection: Connection,
  shader: string,
  jobs: readonly Job[],
  { signal, report }: Watch,
): Promise<Outcome[]> {
  const { device } = connection;
  const batch = new Batch(device, await connection.pipeline(shader), jobs);
  try {
    await checked(device, () => batch.upload());
    const longest = jobs.reduce((most, { steps }) => Math.max(most, steps), 0);
    let reached = 0;
    batch.tabulate(0);
    while (reached < longest && !signal?.aborted) {
      await checked(device, () => batch.dispatch());
      reached = Math.min(reached + batch.stride, longest);
      // The next steps are tabulated while the device works on these.
      batch.tabulate(reached);
      await device.queue.onSubmittedWorkDone();
      if (connection.loss !== undefined) throw new Error(connection.loss);
      report(reached / longest);
    }
    return await batch.download(reached);
  } finally {
    batch.release();
  }
}

/** WebGPU does not throw: a refused command would otherwise leave zeros that pass for results. */
async function checked(device: GPUDevice, commands: () => void): Promise<void> {
  device.pushErrorScope("validation");
  device.pushErrorScope("out-of-memory");
  commands();
  const [memory, invalid] = await Promise.all([device.popErrorScope(), device.popErrorScope()]);
  if (memory) {
    throw new GpuError("not-covered", "The device is out of memory. Pass fewer members at once.");
  }
  if (invalid) throw new Error(`The device refused a command: ${invalid.message}`);
}

class Batch {
  /** The steps of one dispatch. */
  readonly stride: number;
  /** Where each job begins in each buffer, and at the end the buffers' lengths. */
  private readonly places: Places[];
  private readonly directory: Uint32Array<ArrayBuffer>;
  private readonly stepData: Float32Array<ArrayBuffer>;
  private readonly faults: (string | undefined)[] = [];
  private readonly buffers = {} as Record<BufferName | "readback", GPUBuffer>;
  private bindings: GPUBindGroup | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPUComputePipeline,
    private readonly jobs: readonly Job[],
  ) {
    this.stride = stepsPerDispatch(jobs, device.limits);
    const next: Places = { members: 0, constants: 0, steps: 0, state: 0, rows: 0, results: 0 };
    this.places = [{ ...next }];
    for (const job of jobs) {
      const needs = { ...needsOf(job), steps: job.stepLength * this.stride };
      for (const name of BUFFERS) next[name] += needs[name];
      this.places.push({ ...next });
    }
    this.directory = new Uint32Array(next.members);
    this.stepData = new Float32Array(next.steps);
  }

  upload(): void {
    const { device, jobs, places, buffers } = this;
    const lengths = places[jobs.length];
    for (const name of BUFFERS) {
      const usage = STORAGE | COPY_DST | COPY_SRC;
      buffers[name] = device.createBuffer({ size: 4 * Math.max(lengths[name], 1), usage });
    }
    const size = 4 * lengths.results;
    buffers.readback = device.createBuffer({ size, usage: MAP_READ | COPY_DST });
    const write = (name: BufferName, at: number, data: Float32Array): void =>
      device.queue.writeBuffer(buffers[name], 4 * at, data as Float32Array<ArrayBuffer>);
    for (const [m, { constants, schedule, start }] of jobs.entries()) {
      write("constants", places[m].constants, constants);
      write("constants", places[m].constants + constants.length, schedule);
      write("state", places[m].state, start);
    }
    this.bindings = device.createBindGroup({
      layout: this.pipeline.getBindGroupLayout(0),
      entries: BUFFERS.map((name, binding) => ({ binding, resource: { buffer: buffers[name] } })),
    });
  }

  /** Prepares the dispatch that begins at that step. */
  tabulate(first: number): void {
    for (const [m, job] of this.jobs.entries()) {
      const { constants, steps, state, rows, results } = this.places[m];
      let count = this.faults[m] === undefined ? Math.min(job.steps - first, this.stride) : 0;
      try {
        if (count > 0) job.writeSteps(first, count, this.stepData.subarray(steps));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.faults[m] = error.message;
        count = 0;
      }
      const schedule = constants + job.constants.length;
      const run = [job.size, first, Math.max(count, 0), job.stepLength];
      this.directory.set([...run, constants, schedule, steps, state, rows / 4, results], m * ENTRY);
    }
  }

  dispatch(): void {
    const { device, buffers } = this;
    device.queue.writeBuffer(buffers.members, 0, this.directory);
    device.queue.writeBuffer(buffers.steps, 0, this.stepData);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.bindings);
    pass.dispatchWorkgroups(this.jobs.length);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  async download(reached: number): Promise<Outcome[]> {
    const { device, places } = this;
    const { results, readback } = this.buffers;
    await checked(device, () => {
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(results, 0, readback, 0, readback.size);
      device.queue.submit([encoder.finish()]);
    });
    await readback.mapAsync(MAP_READ);
    const all = new Float32Array(readback.getMappedRange()).slice();
    readback.unmap();
    return this.jobs.map(({ steps }, m) => ({
      reached: Math.min(reached, steps),
      values: all.subarray(places[m].results + 1, places[m + 1].results),
      isFinite: all[places[m].results] === 0,
      fault: this.faults[m],
    }));
  }

  release(): void {
    for (const buffer of Object.values(this.buffers)) buffer.destroy();
  }
}
