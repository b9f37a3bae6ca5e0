// What each thread of a pool runs, given a study's parcel.
export { solverOf as default } from "@frac/study";
