import type { ProblemFile } from "../problem/schema.ts";
import type { Domain, DomainSource } from "./domain.ts";
import { fractalDomain } from "./fractal.ts";
import { intervalDomain } from "./interval.ts";
import { withSpaceOrder } from "./nonlocal.ts";
import { rectangleDomain } from "./rectangle.ts";

export function domainOf(source: DomainSource<ProblemFile["domain"]>): Domain {
  return withSpaceOrder(localDomain(source), source);
}

function localDomain(source: DomainSource<ProblemFile["domain"]>): Domain {
  const { entry } = source;
  switch (entry.kind) {
    case "interval":
    case "radial":
      return intervalDomain({ ...source, entry });
    case "rectangle":
      return rectangleDomain({ ...source, entry });
    case "fractal":
      return fractalDomain({ ...source, entry });
  }
}
