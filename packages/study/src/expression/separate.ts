import { namesIn, type Tree } from "./tree.ts";

export interface Product {
  /** Free of t. */
  readonly profile: Tree;
  /** In t alone. */
  readonly signal: Tree;
}

/** Beyond this many products, evaluating the expression whole is no slower. */
const MOST_PRODUCTS = 64;

/** The expression as Σ profile(x) · signal(t), if sums and products show it to be one. */
export function separate(tree: Tree): Product[] | undefined {
  const names = namesIn(tree);
  if (!names.has("t")) return [{ profile: tree, signal: 1 }];
  if (names.size === 1) return [{ profile: 1, signal: tree }];
  if (typeof tree !== "object" || !["+", "-", "*", "/"].includes(tree.call)) return undefined;
  const [left, right] = tree.args.map(separate);
  if (!left || !right) return undefined;

  const { call } = tree;
  const combine = (a: Tree, b: Tree, by = call): Tree => (b === 1 ? a : { call: by, args: [a, b] });
  if (call === "+" || call === "-") {
    const sign = call === "+" ? 1 : -1;
    return [...left, ...right.map((p) => ({ ...p, profile: combine(p.profile, sign, "*") }))];
  }
  if (left.length * right.length > MOST_PRODUCTS || (call === "/" && right.length > 1))
    return undefined;
  return left.flatMap((a) =>
    right.map((b) => ({
      profile: combine(a.profile, b.profile),
      signal: combine(a.signal, b.signal),
    })),
  );
}
