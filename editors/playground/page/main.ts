/** The playground's page. */
import { button, element } from "../../../runtime/hosts/browser/elements.js";
import { row } from "../../../runtime/player/player.js";
import { STYLE as PLAYER_STYLE } from "../../../runtime/player/style.js";
import { Editor } from "../editor/editor.js";
import { fragmentOf, LONGEST_FRAGMENT, scriptIn } from "../storage/links.js";
import * as messages from "./messages.js";
import { LivePlayer } from "./player.js";
import { Drafts } from "../storage/drafts.js";
import { STYLE } from "./style.js";
import { Tour } from "./tour.js";
import { Tabs } from "./tabs.js";
import { extensionOf, type Script, workerBlob } from "../tasks.js";

const TYPING_MILLISECONDS = 300;

class Playground {
  private readonly drafts = new Drafts();
  private script = this.drafts.open();
  private readonly editor = new Editor(new Worker(URL.createObjectURL(workerBlob({ kind: "serve" }))), (text) =>
    this.onEdit(text),
  );
  private readonly player = new LivePlayer(
    () => this.script,
    () => this.tabs.open(0),
  );
  private readonly javaScript = element("pre", { tabindex: "0" });
  private readonly tabs: Tabs = new Tabs([
    { label: "Output", panel: this.player.output },
    { label: "Score", panel: this.player.scorePanel, onOpen: () => this.player.openScore() },
    { label: "JavaScript", panel: this.javaScript, onOpen: () => this.showJavaScript() },
  ]);
  private readonly tour = new Tour((name) => this.choose(name));
  private readonly chooser = element("select", { "aria-label": "Examples and drafts" });
  private readonly discardButton = button("Discard", () => this.discard());
  private readonly notice = element("p", { role: "alert" });
  private typingTimer: ReturnType<typeof setTimeout> | undefined;

  async start(): Promise<void> {
    const files = row(
      this.chooser,
      this.discardButton,
      button("Share", () => this.share()),
      element("a", { href: "manual.html", target: "_blank" }, "Reference"),
    );
    const header = element("header", {}, element("h1", {}, "smnp"), files, this.player.controls);
    document.body.append(
      element("style", {}, PLAYER_STYLE, STYLE),
      element(
        "main",
        { class: "smnp" },
        header,
        this.notice,
        this.tour.element,
        this.editor.element,
        this.tabs.element,
      ),
    );
    this.player.onFrame = (notes): void => this.editor.light(notes);
    this.chooser.onchange = (): void => this.choose(this.chooser.value);
    addEventListener("keydown", (event) => this.onKey(event), { capture: true });
    addEventListener("hashchange", () => void this.followLink());
    this.open(this.script);
    await this.followLink();
  }

  private open(script: Script): void {
    this.script = script;
    this.player.reset();
    this.editor.open(script);
    this.tour.show(script.name);
    this.listScripts();
    void this.showJavaScript();
  }

  private choose(name: string): void {
    this.leaveLink();
    this.open(this.drafts.open(name));
  }

  private listScripts(): void {
    const { drafts, script } = this;
    const option = (name: string): HTMLOptionElement =>
      new Option(drafts.textOf(name) === undefined ? name : `${name} (draft)`, name, false, name === script.name);
    this.chooser.replaceChildren(...[...new Set([...drafts.names(), script.name])].map(option));
    this.discardButton.disabled = drafts.textOf(script.name) === undefined;
  }

  private onEdit(text: string): void {
    const { drafts, script } = this;
    this.script = { name: drafts.names().includes(script.name) ? script.name : drafts.freeName(script.name), text };
    this.leaveLink();
    if (!drafts.save(this.script)) this.notice.textContent = messages.CANNOT_SAVE;
    this.listScripts();
    clearTimeout(this.typingTimer);
    this.typingTimer = setTimeout(() => void this.showJavaScript(), TYPING_MILLISECONDS);
  }

  private discard(): void {
    if (!confirm(messages.discarding(this.script.name))) return;
    this.drafts.discard(this.script.name);
    this.choose(this.script.name);
  }

  private onKey(event: KeyboardEvent): void {
    const isCommand = event.ctrlKey || event.metaKey;
    if (!isCommand || !["Enter", "."].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Enter") this.player.playOrUpdate();
    else this.player.stop();
  }

  private async showJavaScript(): Promise<void> {
    if (!this.javaScript.hidden) this.javaScript.textContent = await this.editor.javaScriptOf(this.script);
  }

  private async share(): Promise<void> {
    const fragment = await fragmentOf(this.script);
    if (fragment.length > LONGEST_FRAGMENT) {
      this.notice.textContent = messages.tooLong(fragment.length, LONGEST_FRAGMENT);
      return;
    }
    history.replaceState(null, "", fragment);
    // A page that is not served securely has no clipboard.
    const copying = (navigator.clipboard as Clipboard | undefined)?.writeText(location.href);
    const isCopied = await copying?.then(
      () => true,
      () => false,
    );
    this.notice.textContent = messages.linkMade(isCopied ?? false, location.protocol === "file:");
  }

  private async followLink(): Promise<void> {
    if (!location.hash) return;
    const shared = await scriptIn(location.hash);
    // Whoever reloads after sharing goes on with their own draft.
    if (shared?.text === this.script.text && extensionOf(shared.name) === extensionOf(this.script.name)) return;
    if (shared) this.open(shared);
    this.notice.textContent = shared ? messages.SHARED : messages.BROKEN_LINK;
  }

  /** The address must not go on holding a script that is no longer the one shown. */
  private leaveLink(): void {
    if (location.hash) history.replaceState(null, "", location.href.replace(/#.*/, ""));
    this.notice.textContent = "";
  }
}

void new Playground().start();
