import { startTabs } from "./tabs.ts";

startTabs({
  fit: async () => (await import("./fit/view.ts")).mountFitView,
  fractals: async () => (await import("./fractal/view.ts")).mountFractalView,
});
