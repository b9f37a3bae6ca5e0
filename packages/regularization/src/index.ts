export type { LinearOperator } from "@frac/linalg";
