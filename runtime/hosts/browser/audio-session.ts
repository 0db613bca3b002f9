/** Safari's extension. A page that does not say what its sound is for is silenced by an iPhone's mute switch. */
export function declareAudioUse(type: "playback" | "play-and-record"): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}
