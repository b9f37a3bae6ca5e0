import { defineConfig } from "tsup";
import base from "../../tsup.base.ts";

/** Bundling the declarations drops the reference that defines the type `GPU`. */
export default defineConfig({
  ...base,
  dts: { banner: '/// <reference types="@webgpu/types" />' },
});
