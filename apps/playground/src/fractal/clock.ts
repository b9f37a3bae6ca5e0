import { figure } from "@frac/study/internal";

/** The slider begins where t^order is 10 to this power, and ends at t = 1. */
const FIRST = -4.5;
const SECONDS = 8;
/** For a user who asks for less motion, playing shows a still each second. */
const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** The time of the heat: a logarithmic slider, and the button that plays it. */
export class Clock {
  /** Finer than the slider's steps. */
  private power: number;
  private timer?: ReturnType<typeof setTimeout>;
  private lastTick = 0;
  isPlaying = false;

  constructor(
    private readonly slider: HTMLInputElement,
    private readonly button: HTMLButtonElement,
    private readonly onChange: () => void,
  ) {
    this.power = slider.valueAsNumber;
    this.setOrder(1);
    slider.oninput = (): void => {
      this.moveTo(slider.valueAsNumber);
      this.pause();
      onChange();
    };
    button.onclick = (): void => {
      if (this.isPlaying) this.pause();
      else this.play();
      onChange();
    };
  }

  get time(): number {
    return Number((10 ** this.power).toPrecision(3));
  }

  setOrder(order: number): void {
    this.slider.min = (FIRST / order).toFixed(1);
    this.moveTo(this.power);
  }

  pause(): void {
    this.setPlaying(false);
  }

  /** Call when a frame has been shown, so that playing never outruns the solver. */
  proceed(): void {
    clearTimeout(this.timer);
    if (!this.isPlaying) return;
    const wait = (lessMotion.matches ? 1000 : 33) - (performance.now() - this.lastTick);
    this.timer = setTimeout(() => this.tick(), wait);
  }

  private play(): void {
    if (this.power >= 0) this.moveTo(-Infinity);
    this.lastTick = performance.now();
    this.setPlaying(true);
  }

  private tick(): void {
    const now = performance.now();
    const seconds = Math.min((now - this.lastTick) / 1000, 1);
    this.lastTick = now;
    this.moveTo(this.power - (Number(this.slider.min) * seconds) / SECONDS);
    const isOutOfSight = document.hidden || this.slider.offsetParent === null;
    if (this.power >= 0 || isOutOfSight) this.pause();
    this.onChange();
  }

  private setPlaying(isPlaying: boolean): void {
    clearTimeout(this.timer);
    this.isPlaying = isPlaying;
    this.button.textContent = isPlaying ? "Pause" : "Play";
  }

  private moveTo(power: number): void {
    this.power = Math.min(Math.max(power, Number(this.slider.min)), 0);
    this.slider.valueAsNumber = this.power;
    this.slider.ariaValueText = figure(this.time, 3);
  }
}
