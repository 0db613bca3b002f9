/** The live picture: notes that move past a line as they sound, above the outline of the wave. */
import { peakOf, SAMPLE_RATE } from "../audio/piece.js";
import type { NoteEvent, Seconds } from "../score/score.js";
import { element } from "../hosts/browser/elements.js";
import { words } from "../hosts/browser/words.js";

const [BEHIND, AHEAD]: [Seconds, Seconds] = [7, 0.6];
const PEAK_FRAMES = 512;
const WAVE_SHARE = 0.22;
/** Of notes, and of peaks. Drawing more would take the whole of every frame. */
const MOST_SHAPES = 2000;

export class PianoRoll {
  readonly element = element("canvas", { role: "img", "aria-label": words.roll });
  private notes: NoteEvent[] = [];
  private peaks: (readonly [time: Seconds, level: number])[] = [];
  private keys = { low: 55, high: 76 };

  clear(): void {
    this.notes = [];
    this.peaks = [];
    this.keys = { low: 55, high: 76 };
  }

  add(start: Seconds, block: Float32Array, notes: readonly NoteEvent[]): void {
    const oldest = start - BEHIND - 2 * AHEAD;
    this.notes = this.notes.filter((note) => note.start + note.length > oldest);
    this.peaks = this.peaks.filter(([time]) => time > oldest);
    for (const note of notes.filter(({ key }) => key >= 0 && key <= 127)) {
      this.notes.push({ ...note, start: start + note.start });
      this.keys = { low: Math.min(this.keys.low, note.key - 1), high: Math.max(this.keys.high, note.key + 1) };
    }
    for (let frame = 0; frame < block.length; frame += PEAK_FRAMES) {
      this.peaks.push([start + frame / SAMPLE_RATE, Math.min(1, peakOf(block.subarray(frame, frame + PEAK_FRAMES)))]);
    }
    this.notes = this.notes.slice(-MOST_SHAPES);
    this.peaks = this.peaks.slice(-MOST_SHAPES);
  }

  soundingAt(now: Seconds): NoteEvent[] {
    return this.notes.filter(({ start, length }) => start <= now && now < start + length);
  }

  draw(now: Seconds): void {
    const canvas = this.element;
    const width = (canvas.width = canvas.clientWidth * devicePixelRatio);
    const height = (canvas.height = canvas.clientHeight * devicePixelRatio);
    const pen = canvas.getContext("2d");
    if (!pen) return;
    const perSecond = width / (BEHIND + AHEAD);
    const x = (time: Seconds): number => (time - now + BEHIND) * perSecond;
    const { low, high } = this.keys;
    const row = (height * (1 - WAVE_SHARE)) / (high - low + 1);
    for (const { start, length, key, channel } of this.notes) {
      const isSounding = start <= now && now < start + length;
      pen.fillStyle = `hsl(${145 + 67 * channel} 70% 54% / ${isSounding ? 1 : 0.6})`;
      pen.fillRect(x(start), (high - key) * row, Math.max(2, length * perSecond - 2), Math.max(2, row - 1));
    }
    pen.fillStyle = getComputedStyle(canvas).color;
    const reach = (height * WAVE_SHARE) / 2;
    for (const [time, level] of this.peaks) {
      pen.fillRect(
        x(time),
        height - reach * (1 + level),
        (PEAK_FRAMES / SAMPLE_RATE) * perSecond + 0.5,
        2 * reach * level,
      );
    }
    pen.fillRect(x(now), 0, devicePixelRatio, height);
  }
}
