import { BaseSequencer, type TestSpecification } from "vitest/node";

/**
 * With no earlier run to go by, Vitest starts the longest files first. The examples' are short and
 * slow, so one worker would be left to run them alone at the end.
 */
export class ExamplesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      moduleId.includes("/apps/examples/") ? 0 : 1;
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}
