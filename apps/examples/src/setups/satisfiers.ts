import type { Smooth } from "@frac/inverse";

export const RITZ_GALERKIN =
  'Rashedi, Adibi and Dehghan, "Determination of space–time-dependent heat source in a parabolic inverse problem via the Ritz–Galerkin technique" (2013)';

/** constant + slope · z. */
export function line(constant: number, slope = 0): Smooth {
  return (z, derivative) => [constant + slope * z, slope][derivative] ?? 0;
}

/** height · sin πz. */
export function arch(height: number): Smooth {
  return (z, derivative) =>
    height * Math.PI ** derivative * Math.sin(Math.PI * (z + derivative / 2));
}

/** The height of the arch that solves u_t = u_xx + 2π² sin πx from a height of 1. */
export function heightAt(time: number): number {
  return 2 - Math.exp(-(Math.PI ** 2) * time);
}

/** The points of [0, 1] at which errors are taken. */
export const SAMPLES = Array.from({ length: 201 }, (_, k) => k / 200);

export function largestGap(first: (z: number) => number, second: (z: number) => number): number {
  return Math.max(...SAMPLES.map((z) => Math.abs(first(z) - second(z))));
}
