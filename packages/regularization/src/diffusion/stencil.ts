/** Rows and columns of an image, which is stored row by row. */
export type ImageShape = readonly [rows: number, columns: number];

/** Weights of the pixels at some offsets, the furthest up first. */
export type Stencil = readonly { down: number; right: number; weight: number }[];

/** The pixel that an index outside the image shows, in mirrors half a pixel beyond each end. */
function mirrored(index: number, length: number): number {
  const turned = (index < 0 ? -1 - index : index) % (2 * length);
  return turned < length ? turned : 2 * length - 1 - turned;
}

/** A copy of an image with a mirrored margin, so that a stencil meets no border. */
export class MirroredImage {
  private readonly values: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly shape: ImageShape,
    private readonly margin: number,
  ) {
    this.stride = shape[1] + 2 * margin;
    // The last group of four may read past the end.
    this.values = new Float64Array((shape[0] + 2 * margin) * this.stride + 3);
  }

  load(image: Float64Array): this {
    const { values, stride, margin } = this;
    const [rows, columns] = this.shape;
    for (let i = -margin; i < rows + margin; i++) {
      const from = mirrored(i, rows) * columns;
      const to = (i + margin) * stride + margin;
      for (let j = 0; j < columns; j++) values[to + j] = image[from + j];
      for (let j = 0; j < margin; j++) {
        values[to - 1 - j] = image[from + mirrored(j, columns)];
        values[to + columns + j] = image[from + mirrored(columns + j, columns)];
      }
    }
    return this;
  }

  /** Pixels are taken four at a time, which hides the latency of an addition. */
  apply(stencil: Stencil, out: Float64Array): void {
    const { values, stride, margin } = this;
    const [rows, columns] = this.shape;
    const offsets = new Int32Array(stencil.map(({ down, right }) => down * stride + right));
    const weights = new Float64Array(stencil.map(({ weight }) => weight));
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j += 4) {
        const centre = (i + margin) * stride + margin + j;
        let first = 0;
        let second = 0;
        let third = 0;
        let fourth = 0;
        for (let k = 0; k < offsets.length; k++) {
          const at = centre + offsets[k];
          const weight = weights[k];
          first += weight * values[at];
          second += weight * values[at + 1];
          third += weight * values[at + 2];
          fourth += weight * values[at + 3];
        }
        const p = i * columns + j;
        out[p] = first;
        if (j + 1 < columns) out[p + 1] = second;
        if (j + 2 < columns) out[p + 2] = third;
        if (j + 3 < columns) out[p + 3] = fourth;
      }
    }
  }
}

export function transposed(stencil: Stencil): Stencil {
  return stencil.map(({ down, right, weight }) => ({ down: right, right: down, weight }));
}

/** A Gaussian down the columns, cut at four widths. */
export function gaussianStencil(width: number): Stencil {
  const reach = Math.ceil(4 * width);
  const heights = Array.from({ length: 2 * reach + 1 }, (_, k) =>
    k === reach ? 1 : Math.exp(-(((k - reach) / width) ** 2) / 2),
  );
  const total = heights.reduce((sum, height) => sum + height);
  return heights.map((height, k) => ({ down: k - reach, right: 0, weight: height / total }));
}

/**
 * The downward part of ∇^s X(p) = Σ (X(p+z) − X(p)) z / |z|^(s+3) over 0 < |z| ≤ radius, scaled so
 * that a unit ramp gives 1. A radius of 1 is the central difference, whatever the order.
 */
export function gradientStencil(order: number, radius: number): Stencil {
  const reach = Math.floor(radius);
  const taps = [];
  for (let down = -reach; down <= reach; down++) {
    for (let right = -reach; right <= reach; right++) {
      const length = Math.hypot(down, right);
      if (down && length <= radius)
        taps.push({ down, right, weight: down / length ** (order + 3) });
    }
  }
  const ramp = taps.reduce((sum, { down, weight }) => sum + down * weight, 0);
  return taps.map((tap) => ({ ...tap, weight: tap.weight / ramp }));
}
