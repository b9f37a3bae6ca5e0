import { checkedVector } from "../problem.ts";
import type { Tensors } from "./divergence.ts";
import type { Settings } from "./settings.ts";
import {
  gaussianStencil,
  gradientStencil,
  MirroredImage,
  type Stencil,
  transposed,
} from "./stencil.ts";

/** Each answer lies in storage that the next call of either function writes over. */
export interface Diffusivities {
  /** h(|∇^s X_σ| / contrast), which is small on edges. */
  ofImage(image: Float64Array): Float64Array;
  /** 1 along the edges of Y_σ, and 1 / (1 + λ₁ / textureContrast²) across them. */
  ofTexture(texture: Float64Array): Tensors;
}

export function diffusivitiesOf(settings: Settings): Diffusivities {
  const { shape, order, radius, contrast, textureContrast, detector, falloff } = settings;
  const size = shape[0] * shape[1];
  const [a, b, c] = Array.from({ length: 3 }, () => new Float64Array(size));
  const [fine, coarse, fractional, central] = [
    gaussianStencil(settings.smoothing),
    gaussianStencil(settings.textureSmoothing),
    gradientStencil(order, order === 1 ? 1 : radius),
    gradientStencil(1, 1),
  ].map((stencil) => [stencil, transposed(stencil)]);
  const reaches = [fine, coarse, fractional].map(([[corner]]) => -corner.down);
  const mirror = new MirroredImage(shape, Math.max(...reaches));
  const blur = ([down, right]: Stencil[], field: Float64Array, out: Float64Array): void => {
    mirror.load(field).apply(down, out);
    mirror.load(out).apply(right, out);
  };
  const differentiate = ([down, right]: Stencil[], field: Float64Array): void => {
    mirror.load(field).apply(down, a);
    mirror.apply(right, c);
  };
  return {
    ofImage(image: Float64Array): Float64Array {
      blur(fine, image, b);
      if (detector) a.set(checkedVector("detector(smoothed)", detector(b), size));
      else {
        differentiate(fractional, b);
        for (let p = 0; p < size; p++) a[p] = Math.sqrt(a[p] * a[p] + c[p] * c[p]);
      }
      for (let p = 0; p < size; p++) {
        const edge = Math.abs(a[p]) / contrast;
        a[p] = falloff === "rational" ? 1 / (1 + edge * edge) : Math.exp(-edge);
      }
      return a;
    },
    ofTexture(texture: Float64Array): Tensors {
      blur(fine, texture, b);
      differentiate(central, b);
      for (let p = 0; p < size; p++) {
        const down = a[p] / textureContrast;
        const right = c[p] / textureContrast;
        a[p] = down * down;
        b[p] = down * right;
        c[p] = right * right;
      }
      for (const entry of [a, b, c]) blur(coarse, entry, entry);
      for (let p = 0; p < size; p++) {
        // With the leading direction ψ, cos 2ψ = (a − c) / gap and sin 2ψ = 2b / gap.
        const gap = Math.sqrt((a[p] - c[p]) ** 2 + 4 * b[p] * b[p]);
        const loss = 1 - 1 / (1 + (a[p] + c[p] + gap) / 2);
        const cosine = gap > 0 ? (a[p] - c[p]) / gap : 0;
        a[p] = 1 - (loss * (1 + cosine)) / 2;
        b[p] = gap > 0 ? (-loss * b[p]) / gap : 0;
        c[p] = 1 - (loss * (1 - cosine)) / 2;
      }
      return [a, b, c];
    },
  };
}
