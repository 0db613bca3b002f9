/** For a script that an application imports: the console, the browser's own dialogs, and one shared audio output. */
import { Mastering } from "../../audio/mastering/mastering.js";
import type { Block } from "../../audio/piece.js";
import { chartImage, downloadLink, pngOf } from "./elements.js";
import { listenToMicrophone } from "./microphone.js";
import type { Stage } from "./stage.js";
import { WebAudio } from "./web-audio.js";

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

export function plainStage(): Stage {
  let audio: WebAudio | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  const mastering = new Mastering(true);
  async function sound(blocks: () => Promise<Iterable<Block>> | Iterable<Block>): Promise<void> {
    const output = (audio ??= new WebAudio());
    waiting++;
    const playing = turn.then(async () => {
      await output.wake();
      for (const block of await blocks()) {
        output.schedule(block);
        await output.ready();
      }
    });
    turn = playing.catch(() => undefined).then(() => waiting--);
    await playing;
  }
  return {
    isRealTime: true,
    print: consolePrinter(),
    warn: ({ message }) => console.warn("%s", message),
    async readLine(question) {
      await audio?.settle();
      return prompt(question) ?? undefined;
    },
    async play(piece) {
      await sound(() => mastering.blocksOf(piece));
      // Nothing says when an application's music is over. If no more has come by the next task, it rings out.
      setTimeout(() => waiting === 0 && void sound(() => mastering.ringOut()));
    },
    async listen(hear) {
      await audio?.settle();
      return await listenToMicrophone(hear);
    },
    showChart: (svg) => document.body.append(chartImage(svg)),
    pngOf,
    offerFile: (name, bytes) => downloadLink(name, bytes.slice()).click(),
  };
}
