import { expect, test } from "vitest";
import { dataDirectory, needsData } from "../../../../test/data.ts";
import { digits, models, readNist } from "../../test/nist.ts";
import { leastSquares } from "../index.ts";

test.for(Object.keys(models))("NIST's %s, from both starts, by default", (name, context) => {
  needsData(context);
  const { starts, certified, deviations, residuals } = readNist(dataDirectory, name);
  for (const start of starts) {
    const result = leastSquares(residuals, { start });
    expect(result.status).toBe("converged");
    expect(digits(result.x, certified)).toBeGreaterThan(4);
    // Its residual is round-off, and so are its deviations.
    if (name !== "Lanczos1") expect(digits(result.standardErrors, deviations)).toBeGreaterThan(3);
  }
});
