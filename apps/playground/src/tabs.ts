import { element } from "./element.ts";

type Mount = (panel: HTMLElement) => void | Promise<void>;

/**
 * Shows the view that the URL's hash names, or the first. A view is mounted when it is first
 * shown, and is then only hidden, so that it keeps its state.
 */
export function startTabs(views: Record<string, () => Promise<Mount>>): void {
  const names = Object.keys(views);
  const part = (name: string, kind: "tab" | "view"): HTMLElement =>
    document.getElementById(`${name}-${kind}`) as HTMLElement;
  const mounted = new Set<string>();

  async function show(): Promise<void> {
    const shown = names.find((name) => location.hash === `#${name}`) ?? names[0];
    for (const name of names) {
      part(name, "tab").ariaSelected = String(name === shown);
      part(name, "tab").tabIndex = name === shown ? 0 : -1;
      part(name, "view").hidden = name !== shown;
    }
    if (mounted.has(shown)) return;
    mounted.add(shown);
    const panel = part(shown, "view");
    try {
      await (await views[shown]())(panel);
    } catch (error) {
      const text = `This view could not start (${error}). Try reloading the page.`;
      panel.replaceChildren(element("p", { class: "notice bad", role: "alert" }, text));
    }
  }

  names.forEach((name, index) => {
    const tab = part(name, "tab");
    tab.addEventListener("click", () => {
      location.hash = name;
    });
    tab.addEventListener("keydown", (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = part(names[(target + names.length) % names.length], "tab");
      next.focus();
      next.click();
    });
  });
  addEventListener("hashchange", show);
  // The other views are fetched next, so that the page then works without the network.
  show().then(() => Promise.allSettled(names.map((name) => views[name]())));
}
