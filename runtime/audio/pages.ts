/**
 * Sounds that can be worked out from any frame on, a page at a time. Repitching a sample is slow, but music has few
 * pitches. So the pages are kept, and a note of any length and loudness is only those pages under its envelope.
 */
import type { Frames } from "./piece.js";

export const PAGE_FRAMES: Frames = 16384;

/** 25 MB. */
const KEPT_PAGES = 384;
const MISSES_BEFORE_FLUSH = 50 * KEPT_PAGES;
/** One long drone must not take all the room. */
const PAGES_OF_ONE_SOUND = 32;

/** Sets all frames of the page, whose first is the sound's frame `from`. */
export type Fill = (page: Float32Array, from: Frames) => void;

/** A page is good until the next is asked for. */
export type Pages = (index: number) => Float32Array;

export function freshPages(fill: Fill): Pages {
  let page: Float32Array | undefined;
  let filled = -1;
  return (index) => {
    page ??= new Float32Array(PAGE_FRAMES);
    if (index !== filled) fill(page, index * PAGE_FRAMES);
    filled = index;
    return page;
  };
}

const sounds = new Map<string, { readonly fill: Fill; readonly pages: Float32Array[] }>();
let pagesKept = 0;
/** How many pages were worked out again and again, because they are not kept. */
let misses = 0;

const ids = new WeakMap<Float32Array, number>();
let nextId = 0;

/** Stands for a recording in a key. */
export function idOf(samples: Float32Array): number {
  if (!ids.has(samples)) ids.set(samples, nextId++);
  return ids.get(samples) as number;
}

/** `key` must tell the sound from all others. A page that there is no room for comes from `otherwise`. */
export function keptPages(key: string, create: () => Fill, otherwise: (fill: Fill) => Pages = freshPages): Pages {
  // Dropping one page for the next would keep nothing for long. All go once they have proved the wrong ones.
  if (sounds.size > KEPT_PAGES || misses > MISSES_BEFORE_FLUSH) {
    sounds.clear();
    pagesKept = 0;
    misses = 0;
  }
  let sound = sounds.get(key);
  if (!sound) sounds.set(key, (sound = { fill: create(), pages: [] }));
  const { fill, pages } = sound;
  const fresh = otherwise((page, from) => {
    misses++;
    fill(page, from);
  });
  return (index) => {
    if (!pages[index] && index < PAGES_OF_ONE_SOUND && pagesKept < KEPT_PAGES) {
      pagesKept++;
      fill((pages[index] = new Float32Array(PAGE_FRAMES)), index * PAGE_FRAMES);
    }
    return pages[index] ?? fresh(index);
  };
}

/** Hands the next `count` frames to `use`, in runs, with the number of those that came before the run. */
export type Reader = (count: Frames, use: (samples: Float32Array, at: Frames) => void) => void;

export function reader(pages: Pages): Reader {
  let position = 0;
  return (count, use) => {
    for (let at = 0; at < count;) {
      const passed = position % PAGE_FRAMES;
      const step = Math.min(count - at, PAGE_FRAMES - passed);
      use(pages((position - passed) / PAGE_FRAMES).subarray(passed, passed + step), at);
      at += step;
      position += step;
    }
  };
}
