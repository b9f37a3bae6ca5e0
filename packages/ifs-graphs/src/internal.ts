// What only the other packages of frac need. It may change in any release.
export { cellProducts } from "./set/set.ts";
export { compose } from "./set/similarity.ts";
