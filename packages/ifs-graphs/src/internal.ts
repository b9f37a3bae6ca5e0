// What only the other packages of frac need. It may change in any release.

export { depthColour, rangeOf, shareOf, valueColour } from "./draw/colours.ts";
export { along, hullOf, viewOf } from "./draw/projection.ts";
export { spansArea } from "./draw/shapes.ts";
export { cornerMeans } from "./draw/values.ts";
export { imagesOf } from "./set/address.ts";
export { cellProducts } from "./set/set.ts";
export { compose } from "./set/similarity.ts";
