import { button, element } from "../../../runtime/hosts/browser/elements.js";

export interface Tab {
  readonly label: string;
  readonly panel: HTMLElement;
  onOpen?(): unknown;
}

export class Tabs {
  readonly element: HTMLElement;
  private readonly buttons: HTMLButtonElement[];

  constructor(private readonly tabs: readonly Tab[]) {
    this.buttons = tabs.map(({ label, panel }, index) => {
      const tab = button(label, () => this.open(index));
      tab.setAttribute("role", "tab");
      tab.onkeydown = ({ key }): void => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        if (step) this.buttons.at((index + step) % tabs.length)?.focus();
      };
      panel.setAttribute("role", "tabpanel");
      panel.setAttribute("aria-label", label);
      return tab;
    });
    const list = element("div", { role: "tablist" }, ...this.buttons);
    this.element = element("section", {}, list, ...tabs.map(({ panel }) => panel));
    this.open(0);
  }

  open(chosen: number): void {
    this.tabs.forEach(({ panel }, index) => {
      panel.hidden = index !== chosen;
      this.buttons[index]?.setAttribute("aria-selected", String(index === chosen));
    });
    this.tabs[chosen]?.onOpen?.();
  }
}
