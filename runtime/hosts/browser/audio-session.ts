/** Safari's extension. A page that does not say what its sound is for is silenced by an iPhone's mute switch. */
export function declareAudioUse(type: "playback" | "play-and-record"): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

/** A browser lets sound start only after a click or a key, and iOS interrupts it for a call or another app. */
export function keptRunning(context: AudioContext): AudioContext {
  const closed = new AbortController();
  const check = (): void => (context.state === "closed" ? closed.abort() : void resumed(context));
  context.addEventListener("statechange", check);
  for (const event of ["pointerup", "keydown", "visibilitychange"])
    addEventListener(event, check, { signal: closed.signal });
  return context;
}

/** A refusal is no failure: the clock stands still until a later try succeeds. */
export async function resumed(context: AudioContext): Promise<void> {
  if (context.state !== "running") await context.resume().catch(() => undefined);
}
