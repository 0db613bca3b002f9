import { audio, capture } from "smnp/audio";
import { coin, fanfare, miss } from "./effects.mus";
import { setLevel, start } from "./theme.non";

const CATCHES_IN_A_LEVEL = 4;
const LEVELS = 3;

const button = (id: string) => document.getElementById(id) as HTMLButtonElement;
const [startButton, muteButton, star] = [button("start"), button("mute"), button("star")];
const [sky, score] = ["sky", "score"].map((id) => document.getElementById(id) as HTMLElement);

// A clip is rendered once. It then starts at once, however often it is played.
const coins = await Promise.all([0, 2, 4, 5].map((steps) => capture(() => coin(steps))));
const thud = await capture(miss);

let caught = 0;
/** From -1 at the left to 1 at the right. */
let side = 0;

function show(): void {
  score.textContent = `Level ${level()}, ${caught} caught`;
}

function level(): number {
  return 1 + Math.floor(caught / CATCHES_IN_A_LEVEL);
}

startButton.onclick = () => {
  audio.stop();
  caught = 0;
  star.disabled = false;
  show();
  start();
};

muteButton.onclick = () => {
  audio.volume = audio.volume > 0 ? 0 : 1;
  muteButton.setAttribute("aria-pressed", String(audio.volume === 0));
};

star.onclick = (event) => {
  event.stopPropagation();
  coins[caught++ % coins.length].play({ pan: side, volume: 0.5 });
  if (level() > LEVELS) return win();
  side = 1.6 * Math.random() - 0.8;
  star.style.left = `${50 + 50 * side}%`;
  setLevel(level());
  show();
};

sky.onclick = () => {
  if (!star.disabled) thud.play({ volume: 0.5 });
};

audio.onNote(({ track, key }) => {
  if (track !== "bass") return;
  star.style.top = `${80 - 8 * (key - 41)}%`;
  star.animate({ scale: [1.4, 1] }, 200);
});

function win(): void {
  audio.stop();
  star.disabled = true;
  score.textContent = "You have caught them all!";
  void fanfare();
}
