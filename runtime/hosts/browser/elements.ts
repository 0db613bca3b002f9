/** Small pieces of a page. Text is only ever added as text. */
import { words } from "./words.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function chartImage(svg: string): HTMLImageElement {
  return element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: words.plot });
}

export function downloadLink(name: string, content: Blob | Uint8Array<ArrayBuffer>): HTMLAnchorElement {
  const blob = content instanceof Blob ? content : new Blob([content]);
  return element("a", { href: URL.createObjectURL(blob), download: name }, `${words.save} ${name}`);
}

export async function pngOf(svg: string): Promise<Uint8Array> {
  const image = chartImage(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export function button(label: string, act: () => unknown): HTMLButtonElement {
  const made = element("button", { type: "button" }, label);
  made.onclick = act;
  return made;
}

/** The console knows only whole lines, so an open one waits a moment for its rest. */
export function consolePrinter(): (text: string) => void {
  let open = "";
  return (text) => {
    const lines = (open + text).split("\n");
    open = lines.pop() ?? "";
    for (const line of lines) console.log("%s", line);
    queueMicrotask(() => {
      if (open) console.log("%s", open);
      open = "";
    });
  };
}
