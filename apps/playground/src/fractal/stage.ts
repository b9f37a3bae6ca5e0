import type { Field, Outline } from "./job.ts";
import { fieldColours, lit, plainColours } from "./palette.ts";
import { type Angles, pointBeyond, pointNear, type Scene, sceneOf } from "./scene.ts";

const ARROWS: Readonly<Record<string, readonly number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const FIRST_ANGLES: Angles = [44, 14];
const DEGREES_A_KEY = 10;
const DEGREES_A_PIXEL = 0.5;
/** In pixels. A press that moves less is a click. */
const SLOP = 5;

/** The canvas: it paints a set, turns it in space, and reports where the source is put. */
export class Stage {
  private outline?: Outline;
  private field?: Field;
  private source?: readonly number[];
  private isHeld = false;
  private angles = FIRST_ANGLES;
  private placed?: Scene;
  private frame?: number;
  private press?: { x: number; y: number; angles: Angles; isDrag: boolean };

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onSource: (point: readonly number[]) => void,
  ) {
    new ResizeObserver(() => this.turnTo(this.angles)).observe(canvas);
    canvas.addEventListener("keydown", (event) => this.onKey(event));
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      this.press = { x: event.offsetX, y: event.offsetY, angles: this.angles, isDrag: false };
    });
    canvas.addEventListener("pointermove", (event) => this.onMove(event));
    canvas.addEventListener("pointerup", ({ offsetX, offsetY }) => {
      if (this.press?.isDrag === false)
        this.moveSource((scene) => pointNear(scene, [offsetX, offsetY]));
    });
    canvas.addEventListener("lostpointercapture", () => {
      this.press = undefined;
    });
  }

  get isSpatial(): boolean {
    return (this.outline?.points.length ?? 0) > 2;
  }

  showOutline(outline: Outline): void {
    this.outline = outline;
    this.canvas.classList.toggle("spatial", this.isSpatial);
    this.showField(undefined, false);
    this.turnTo(this.angles);
  }

  showField(field: Field | undefined, isHeld: boolean): void {
    this.field = field;
    this.source = field?.kind === "heat" ? field.source : undefined;
    this.isHeld = isHeld;
    this.repaint();
  }

  private get scene(): Scene | undefined {
    const { clientWidth, clientHeight } = this.canvas;
    if (this.outline && clientWidth > 0)
      this.placed ??= sceneOf(this.outline, this.angles, clientWidth, clientHeight);
    return this.placed;
  }

  private turnTo([turn, tilt]: Angles): void {
    this.angles = [turn % 360, Math.min(Math.max(tilt, -90), 90)];
    this.placed = undefined;
    this.repaint();
  }

  private onKey(event: KeyboardEvent): void {
    const way = ARROWS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const [turn, tilt] = this.angles;
    if (event.key === "Home" && this.isSpatial) this.turnTo(FIRST_ANGLES);
    else if (way && this.isSpatial && !event.shiftKey)
      this.turnTo([turn - DEGREES_A_KEY * way[0], tilt + DEGREES_A_KEY * way[1]]);
    else if (way && this.source)
      this.moveSource((scene, source) => pointBeyond(scene, scene.place(source), way));
    else return;
    event.preventDefault();
  }

  private onMove({ offsetX, offsetY, isPrimary }: PointerEvent): void {
    if (!this.press || !isPrimary) return;
    const [right, down] = [offsetX - this.press.x, offsetY - this.press.y];
    this.press.isDrag ||= Math.hypot(right, down) > SLOP;
    if (!this.press.isDrag || !this.isSpatial) return;
    const [turn, tilt] = this.press.angles;
    this.turnTo([turn - DEGREES_A_PIXEL * right, tilt + DEGREES_A_PIXEL * down]);
  }

  private moveSource(choose: (scene: Scene, source: readonly number[]) => number): void {
    const { scene, outline, source } = this;
    if (!scene || !outline || !source) return;
    const index = choose(scene, source);
    if (index < 0) return;
    this.source = outline.points.map((axis) => axis[index]);
    this.onSource(this.source);
    this.repaint();
  }

  private repaint(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.paint();
    });
  }

  private paint(): void {
    const { canvas, scene, outline, field } = this;
    const pen = canvas.getContext("2d");
    if (!scene || !outline || !pen) return;
    // Setting the size also clears the canvas.
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    const colours = field ? fieldColours(field) : plainColours(scene.depths);
    paintCells(pen, scene, colours, outline.points.length === 1);

    const { color: ink, backgroundColor: paper } = getComputedStyle(canvas);
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [this.isHeld ? ink : paper, ink, 1.5];
    for (const corner of field ? outline.corners : []) {
      ring(pen, scene.place(corner), 3.5);
      pen.fill();
    }
    if (!this.source) return;
    [pen.strokeStyle, pen.lineWidth] = [paper, 4.5];
    ring(pen, scene.place(this.source), 9);
    [pen.strokeStyle, pen.lineWidth] = [ink, 2];
    pen.stroke();
  }
}

function ring(pen: CanvasRenderingContext2D, [x, y]: readonly number[], radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.stroke();
}

/** In pixels. Polygons grow by this, which closes their seams at less cost than a stroke. */
const BLEED = 0.55;

function paintCells(
  pen: CanvasRenderingContext2D,
  { x, y, shapes, isFilled }: Scene,
  colours: readonly string[],
  isBar: boolean,
): void {
  pen.lineCap = isBar ? "butt" : "round";
  pen.lineWidth = isBar ? 48 : shapes.length > 1000 ? 1.6 : 2.6;
  for (const { cell, through, light } of shapes) {
    let [middleX, middleY] = [0, 0];
    for (const k of through) {
      middleX += x[k] / through.length;
      middleY += y[k] / through.length;
    }
    pen.beginPath();
    for (const k of through) {
      const [dx, dy] = [x[k] - middleX, y[k] - middleY];
      const growth = BLEED / (Math.hypot(dx, dy) || 1);
      pen.lineTo(x[k] + growth * dx, y[k] + growth * dy);
    }
    pen[isFilled ? "fillStyle" : "strokeStyle"] = lit(colours[cell], light);
    if (isFilled) pen.fill();
    else pen.stroke();
  }
}
