/** Writes the weights with which values at `places` give their polynomial's value at `at`. */
export function lagrangeWeights(places: ArrayLike<number>, at: number, out: Float64Array): void {
  for (let k = 0; k < places.length; k++) {
    let weight = 1;
    for (let j = 0; j < places.length; j++) {
      if (j !== k) weight *= (at - places[j]) / (places[k] - places[j]);
    }
    out[k] = weight;
  }
}
