const texts = import.meta.glob<string>(
  [
    "../../examples/*",
    "../../../examples/problems/tracer*",
    "../../../examples/problems/functions/source-history.*",
  ],
  { query: "?raw", import: "default", eager: true },
);

function textOf(file: string): string {
  return Object.entries(texts).find(([path]) => path.endsWith(`/${file}`))?.[1] as string;
}

export interface Example {
  readonly label: string;
  readonly name: string;
  readonly text: string;
  readonly files: ReadonlyMap<string, Blob>;
}

export const EXAMPLES: readonly Example[] = [
  ["A tracer front", "tracer.toml", "tracer-synthetic.csv"],
  ["Sub-diffusion between walls", "subdiffusion.toml", "subdiffusion-synthetic.csv"],
  ["Heat on a fractal", "gasket.toml", "gasket-synthetic.csv"],
  ["An unknown heat source", "source-history.toml", "source-history.csv"],
].map(([label, name, data]) => ({
  label,
  name,
  text: textOf(name),
  files: new Map([[data, new Blob([textOf(data)])]]),
}));
