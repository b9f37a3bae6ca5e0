import { loadEngine } from "../load-engine.ts";

// What each thread of a pool runs, given a study's parcel.
export default loadEngine().solverOf;
