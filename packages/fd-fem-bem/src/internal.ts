// What only the other packages of frac need. It may change in any release.
export {};
