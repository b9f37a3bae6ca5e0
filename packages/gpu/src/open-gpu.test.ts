import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { evolve } from "@frac/fd-fem-bem";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { gpuEnvironment, hasGpu } from "../../../test/gpu.ts";
import { errorOf } from "../test/agreement.ts";
import { bundle } from "../test/bundle.ts";
import { laws, memberOf, problems } from "../test/members.ts";
import { defaultGpu } from "./device/connection.ts";
import { GpuError, openGpu } from "./index.ts";

const members = [300, 12, 20, 7, 30].map((steps, k) =>
  memberOf(problems[k % 2 ? "everything changing" : "a well"], laws["order 0.4"], 6 + k, steps),
);

/** The real thing, with lower limits, and a record of its devices, buffers and dispatches. */
async function watched({ limits = {}, onDevice = () => {}, onDispatch = () => {} } = {}) {
  const real = await defaultGpu();
  const seen = { devices: [], sizes: [], groups: [] };
  const watch = (device) => {
    const { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension } =
      device.limits;
    const own = { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension };
    Object.defineProperty(device, "limits", { value: { ...own, ...limits } });
    after(device, "createBuffer", (buffer) => seen.sizes.push(buffer.size));
    after(device, "createCommandEncoder", (encoder) =>
      after(encoder, "beginComputePass", (pass) =>
        after(pass, "dispatchWorkgroups", (_, groups) =>
          onDispatch(device, seen.groups.push(groups)),
        ),
      ),
    );
    seen.devices.push(device);
    onDevice(device);
    return device;
  };
  const requestAdapter = async () => {
    const adapter = await real.requestAdapter();
    return { info: adapter.info, requestDevice: () => adapter.requestDevice().then(watch) };
  };
  const gpu = await openGpu({ gpu: { requestAdapter } });
  onTestFinished(() => gpu.close());
  return { gpu, ...seen };
}

function after(object, method, look) {
  const original = object[method].bind(object);
  const value = (...args) => {
    const result = original(...args);
    look(result, ...args);
    return result;
  };
  Object.defineProperty(object, method, { value });
}

async function inNode(code, cwd) {
  const input = await bundle(`import { openGpu } from "../src/index.ts"; ${code}`);
  const options = { input, cwd, env: { ...process.env, ...gpuEnvironment, NODE_PATH: "" } };
  return spawnSync(process.execPath, ["--input-type=module"], {
    ...options,
    encoding: "utf8",
    timeout: 60_000,
  });
}

test("without an adapter, it says so", async () => {
  const error = await openGpu({ gpu: { requestAdapter: async () => null } }).catch((e) => e);
  expect(error).toBeInstanceOf(GpuError);
  expect(error).toMatchObject({ code: "no-adapter", message: expect.stringMatching(/driver/) });
});

test("without the package webgpu, it says how to get it", async () => {
  const empty = mkdtempSync(`${tmpdir()}/frac-gpu-`);
  onTestFinished(() => rmSync(empty, { recursive: true }));
  const { stdout } = await inNode("openGpu().catch((e) => console.log(e.code, e.message));", empty);
  expect(stdout).toMatch(/^no-adapter .*npm install webgpu/);
});

describe.skipIf(!hasGpu)("the device", () => {
  let undisturbed = [];
  beforeAll(async () => {
    Object.assign(process.env, gpuEnvironment);
    const gpu = await openGpu();
    undisturbed = await gpu.evolve(members);
    gpu.close();
  });

  test("a software adapter is called so, and a process ends cleanly without close()", async () => {
    const code = `import { streamOf } from "./members.ts";
      const gpu = await openGpu();
      const [{ status }] = await gpu.evolve([streamOf(0.5, 4, 4)]);
      console.log(gpu.adapter, status);`;
    const { status, stdout } = await inNode(code, fileURLToPath(new URL("..", import.meta.url)));
    expect(stdout).toMatch(/SwiftShader.*software.* converged/);
    expect(status).toBe(0);
  });

  test("small limits split the batches and the steps, and change no bit", async () => {
    const limits = { maxStorageBufferBindingSize: 8192, maxComputeWorkgroupsPerDimension: 2 };
    const { gpu, sizes, groups } = await watched({ limits });
    expect(await gpu.evolve(members)).toEqual(undisturbed);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(8192);
    expect(Math.max(...groups)).toBe(2);
    const large = memberOf(problems["a well"], laws["order 0.4"], 300, 10);
    await expect(gpu.evolve([large])).rejects.toMatchObject({ code: "not-covered" });
  });

  test("after a loss, only the unfinished batches are run again, on a new device", async () => {
    const { gpu, devices, groups } = await watched({
      limits: { maxComputeWorkgroupsPerDimension: 3 },
      onDispatch: (device, count) => count === 3 && device.destroy(),
    });
    expect(await gpu.evolve(members)).toEqual(undisturbed);
    expect(devices).toHaveLength(2);
    expect(groups).toEqual([3, 3, 2, 2]);
  });

  test("a device that is lost again and again is given up", async () => {
    const { gpu, devices } = await watched({ onDevice: (device) => device.destroy() });
    await expect(gpu.evolve(members)).rejects.toMatchObject({ code: "device-lost" });
    expect(devices).toHaveLength(4);
  });

  test("a long run takes several dispatches, and can be stopped between them", async () => {
    const { gpu } = await watched();
    const [controller, fractions] = [new AbortController(), []];
    const onProgress = ({ done, total }) => controller.abort(fractions.push(done / total));
    const [long, short] = await gpu.evolve(members, { signal: controller.signal, onProgress });
    expect(fractions).toEqual([expect.closeTo(256 / 300, 12)]);
    expect(short).toEqual(undisturbed[1]);
    expect(long.status).toBe("aborted");
    const expected = evolve(members[0].space, members[0]).readings[0];
    expect(errorOf([long.readings[0].slice(0, 11)], [expected.slice(0, 11)])).toBeLessThan(1e-5);
    expect([...long.readings[0].slice(11)]).toEqual([Number.NaN, Number.NaN]);

    const calls = [members.slice(1, 3), [], members.slice(3)].map((some) => gpu.evolve(some));
    expect((await Promise.all(calls)).flat()).toEqual(undisturbed.slice(1));
    gpu.close();
    await expect(gpu.evolve(members)).rejects.toThrow(/closed/);
  });
});
