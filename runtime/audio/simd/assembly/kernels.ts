// AssemblyScript. Each function is a plain loop of runtime/audio, several frames at a time and with the same rounding.
// An array is its address. It may be read and written up to four frames beyond `count`.

/** A position is an integer that counts in 2^-32, since an address then comes sooner than from a float. */
const UNIT: f64 = 0x100000000;

function oneAt(address: usize): f64 {
  return load<f32>(address);
}

/** Two frames, widened. */
function twoAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function storeTwo(address: usize, frames: v128): void {
  v128.store64_lane(address, f32x4.demote_f64x2_zero(frames), 0);
}

function narrowed(low: v128, high: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

function addFour(block: usize, samples: v128, levels: v128): void {
  v128.store(block, f32x4.add(v128.load(block), f32x4.mul(samples, levels)));
}

export function addScaled(block: usize, samples: usize, count: usize, gain: f32): void {
  const gains = f32x4.splat(gain);
  for (let at: usize = 0; at < 4 * count; at += 16) addFour(block + at, v128.load(samples + at), gains);
}

export function addTimes(block: usize, samples: usize, count: usize, gains: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16) addFour(block + at, v128.load(samples + at), v128.load(gains + at));
}

@inline
function parabola(frames: v128, base: v128, slope: v128, bend: v128): v128 {
  const x = f32x4.convert_i32x4_s(frames);
  return f32x4.add(base, f32x4.mul(f32x4.add(slope, f32x4.mul(bend, x)), x));
}

function counting(first: i32, step: i32): v128 {
  return i32x4(first, first + step, first + 2 * step, first + 3 * step);
}

export function addCurved(block: usize, samples: usize, count: usize, x: i32, base: f32, slope: f32, bend: f32): void {
  const bases = f32x4.splat(base);
  const slopes = f32x4.splat(slope);
  const bends = f32x4.splat(bend);
  const four = i32x4.splat(4);
  let frames = counting(x, 1);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    addFour(block + at, v128.load(samples + at), parabola(frames, bases, slopes, bends));
    frames = i32x4.add(frames, four);
  }
}

/** The points before each of two positions, and then those after them. */
@inline
function neighbours(table: usize, mask: u32, position: u64, stride: u64): v128 {
  const first = v128.load64_zero(table + 4 * ((<u32>(position >> 32)) & mask));
  const second = v128.load64_zero(table + 4 * ((<u32>((position + stride) >> 32)) & mask));
  return f32x4.shuffle(first, second, 0, 4, 1, 5);
}

/**
 * Four frames of a tone. `parts` are the low halves of their positions. Each caller keeps those and `scale` itself,
 * since working them out here makes its loop up to a quarter slower.
 */
@inline
function toneAt(table: usize, mask: u32, position: u64, stride: u64, parts: v128, scale: v128): v128 {
  const early = neighbours(table, mask, position, stride);
  const late = neighbours(table, mask, position + 2 * stride, stride);
  const lows = f32x4.shuffle(early, late, 0, 1, 4, 5);
  const highs = f32x4.shuffle(early, late, 2, 3, 6, 7);
  const between = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(parts, 1)), scale);
  return f32x4.add(lows, f32x4.mul(f32x4.sub(highs, lows), between));
}

function phaseAfter(count: usize, mask: u32, phase: f64, step: f64): f64 {
  return <f64>((<u64>(phase * UNIT) + count * <u64>(step * UNIT)) & (((<u64>mask) << 32) | 0xffffffff)) / UNIT;
}

export function addCurvedTone(
  block: usize,
  count: usize,
  table: usize,
  mask: u32,
  phase: f64,
  step: f64,
  x: i32,
  base: f32,
  slope: f32,
  bend: f32,
): f64 {
  const stride = <u64>(step * UNIT);
  const strides = i32x4.splat(4 * <i32>stride);
  const scale = f32x4.splat(<f32>(2 / UNIT));
  let position = <u64>(phase * UNIT);
  let parts = counting(<i32>position, <i32>stride);
  const bases = f32x4.splat(base);
  const slopes = f32x4.splat(slope);
  const bends = f32x4.splat(bend);
  const four = i32x4.splat(4);
  let frames = counting(x, 1);
  for (const end = block + 4 * count; block < end; block += 16, position += 4 * stride) {
    addFour(block, toneAt(table, mask, position, stride, parts, scale), parabola(frames, bases, slopes, bends));
    parts = i32x4.add(parts, strides);
    frames = i32x4.add(frames, four);
  }
  return phaseAfter(count, mask, phase, step);
}

export function addDecayingTone(
  block: usize,
  count: usize,
  table: usize,
  mask: u32,
  phase: f64,
  step: f64,
  body: f64,
  p: f64,
  onset: f64,
  q: f64,
): f64 {
  const stride = <u64>(step * UNIT);
  const strides = i32x4.splat(4 * <i32>stride);
  const scale = f32x4.splat(<f32>(2 / UNIT));
  let position = <u64>(phase * UNIT);
  let parts = counting(<i32>position, <i32>stride);
  const bodyRatio = f64x2.splat(p * p * p * p);
  const onsetRatio = f64x2.splat(q * q * q * q);
  let lowBody = f64x2(body, body * p);
  let highBody = f64x2.mul(lowBody, f64x2.splat(p * p));
  let lowOnset = f64x2(onset, onset * q);
  let highOnset = f64x2.mul(lowOnset, f64x2.splat(q * q));
  for (const end = block + 4 * count; block < end; block += 16, position += 4 * stride) {
    const levels = narrowed(f64x2.sub(lowBody, lowOnset), f64x2.sub(highBody, highOnset));
    addFour(block, toneAt(table, mask, position, stride, parts, scale), levels);
    parts = i32x4.add(parts, strides);
    lowBody = f64x2.mul(lowBody, bodyRatio);
    highBody = f64x2.mul(highBody, bodyRatio);
    lowOnset = f64x2.mul(lowOnset, onsetRatio);
    highOnset = f64x2.mul(highOnset, onsetRatio);
  }
  return phaseAfter(count, mask, phase, step);
}

export function peakOf(mid: usize, side: usize, count: usize): f32 {
  let peaks = f32x4.splat(0);
  let at: usize = 0;
  for (; at + 16 <= 4 * count; at += 16) {
    const levels = f32x4.abs(v128.load(mid + at));
    peaks = f32x4.pmax(peaks, side ? f32x4.add(levels, f32x4.abs(v128.load(side + at))) : levels);
  }
  for (; at < 4 * count; at += 4)
    peaks = f32x4.pmax(peaks, f32x4.splat(abs(load<f32>(mid + at)) + (side ? abs(load<f32>(side + at)) : 0)));
  peaks = f32x4.pmax(peaks, f32x4.shuffle(peaks, peaks, 2, 3, 0, 1));
  return max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1));
}

/** Adding 1.5 × 2^52 leaves a whole number in the low bits of a float, which is much faster than converting it. */
@inline
function steps(frames: v128, full: v128, half: v128, shift: v128): v128 {
  const levels = f64x2.pmax(f64x2.pmin(f64x2.mul(frames, full), full), f64x2.neg(full));
  return f64x2.add(f64x2.floor(f64x2.add(levels, half)), shift);
}

export function toPcm(pcm: usize, mid: usize, side: usize, count: usize, fullScale: f64): void {
  const full = f64x2.splat(fullScale);
  const half = f64x2.splat(0.5);
  const shift = f64x2.splat(0x18000000000000);
  if (side) {
    for (let at: usize = 0; at < 4 * count; at += 8) {
      const left = steps(f64x2.add(twoAt(mid + at), twoAt(side + at)), full, half, shift);
      const right = steps(f64x2.sub(twoAt(mid + at), twoAt(side + at)), full, half, shift);
      const both = i32x4.shuffle(left, right, 0, 4, 2, 6);
      v128.store64_lane(pcm + at, i16x8.narrow_i32x4_s(both, both), 0);
    }
    return;
  }
  for (let at: usize = 0; at < 2 * count; at += 8) {
    const low = steps(twoAt(mid + 2 * at), full, half, shift);
    const high = steps(twoAt(mid + 2 * at + 8), full, half, shift);
    const both = i32x4.shuffle(low, high, 0, 2, 4, 6);
    v128.store64_lane(pcm + at, i16x8.narrow_i32x4_s(both, both), 0);
  }
}

export function place(mid: usize, side: usize, count: usize, gains: usize, pans: usize): void {
  const one = f64x2.splat(1);
  const halves = f64x2.splat(0.5);
  for (let at: usize = 0; at < 4 * count; at += 8) {
    const pan = twoAt(pans + at);
    const half = f64x2.mul(twoAt(gains + at), halves);
    const left = f64x2.mul(f64x2.add(twoAt(mid + at), twoAt(side + at)), f64x2.pmin(one, f64x2.sub(one, pan)));
    const right = f64x2.mul(f64x2.sub(twoAt(mid + at), twoAt(side + at)), f64x2.pmin(one, f64x2.add(one, pan)));
    storeTwo(mid + at, f64x2.mul(f64x2.add(left, right), half));
    storeTwo(side + at, f64x2.mul(f64x2.sub(left, right), half));
  }
}

/** The left and the right frame that come out of a line. */
@inline
function heardIn(ring: usize, line: usize, head: i32, mask: i32): v128 {
  const left = v128.load32_zero(ring + 8 * ((head + load<i32>(line, 4)) & mask));
  return f64x2.promote_low_f32x4(v128.load32_lane(ring + 8 * ((head + load<i32>(line, 8)) & mask), left, 1, 4));
}

export function reverberate(
  mid: usize,
  side: usize,
  count: usize,
  sizes: usize,
  damps: usize,
  widths: usize,
  mixes: usize,
  ring: usize,
  head: i32,
  mask: i32,
  lines: usize,
  lineCount: usize,
  damped: usize,
  echoes: usize,
): void {
  const half = f64x2.splat(0.5);
  for (let at: usize = 0; at < 4 * count; at += 4, head--) {
    const fed = f64x2.splat(oneAt(mid + at) * 0.03 + 1e-20);
    const damping = f64x2.splat(0.4 * oneAt(damps + at));
    const feedback = f64x2.splat(0.7 + 0.28 * oneAt(sizes + at));
    let sum = f64x2.splat(0);
    let line = lines;
    for (let last = damped; last < damped + 16 * echoes; last += 16, line += 12) {
      const heard = heardIn(ring, line, head, mask);
      const dull = f64x2.add(heard, f64x2.mul(f64x2.sub(v128.load(last), heard), damping));
      v128.store(last, dull);
      storeTwo(ring + 8 * ((head + load<i32>(line)) & mask), f64x2.add(fed, f64x2.mul(dull, feedback)));
      sum = f64x2.add(sum, heard);
    }
    for (; line < lines + 12 * lineCount; line += 12) {
      const heard = heardIn(ring, line, head, mask);
      storeTwo(ring + 8 * ((head + load<i32>(line)) & mask), f64x2.add(sum, f64x2.mul(heard, half)));
      sum = f64x2.sub(heard, sum);
    }
    const left = f64x2.extract_lane(sum, 0);
    const right = f64x2.extract_lane(sum, 1);
    const wet = oneAt(mixes + at);
    store<f32>(mid + at, <f32>(oneAt(mid + at) * (1 - wet) + (left + right) * 0.5 * wet));
    store<f32>(side + at, <f32>(oneAt(side + at) * (1 - wet) + (left - right) * 0.5 * wet * oneAt(widths + at)));
  }
}

@inline
function weighted(window: usize, near: usize, far: usize, part: v128): v128 {
  const weights = v128.load(near);
  return f32x4.mul(v128.load(window), f32x4.add(weights, f32x4.mul(f32x4.sub(v128.load(far), weights), part)));
}

/** `taps` is a multiple of 8. */
export function convolve(
  output: usize,
  count: usize,
  input: usize,
  start: f64,
  step: f64,
  weights: usize,
  phases: u32,
  taps: usize,
): void {
  const stride = <u64>(step * UNIT);
  for (let frame: usize = 0, position = <u64>(start * UNIT); frame < count; frame++, position += stride) {
    const phase = (position & 0xffffffff) * phases;
    const row = weights + 4 * taps * <usize>(phase >> 32);
    const window = input + 4 * <usize>(position >> 32);
    const part = f32x4.splat(<f32>(<f64>(<u32>phase) / UNIT));
    let low = f32x4.splat(0);
    let high = low;
    for (let at: usize = 0; at < 4 * taps; at += 32) {
      low = f32x4.add(low, weighted(window + at, row + at, row + 4 * taps + at, part));
      high = f32x4.add(high, weighted(window + at + 16, row + at + 16, row + 4 * taps + at + 16, part));
    }
    const sums = f32x4.add(low, high);
    const sum =
      <f64>f32x4.extract_lane(sums, 0) +
      f32x4.extract_lane(sums, 1) +
      f32x4.extract_lane(sums, 2) +
      f32x4.extract_lane(sums, 3);
    store<f32>(output + 4 * frame, <f32>sum);
  }
}
