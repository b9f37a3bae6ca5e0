export function mountFractalView(_element: HTMLElement): void {}
