export function mountFitView(_element: HTMLElement): void {}
