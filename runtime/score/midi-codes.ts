/** The status bytes of MIDI. A channel, from 0, is added to all but the last four. */
export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const KEY_PRESSURE = 0xa0;
export const CONTROLLER = 0xb0;
export const PROGRAM = 0xc0;
export const PRESSURE = 0xd0;
export const BEND = 0xe0;
export const SYSTEM_EXCLUSIVE = 0xf0;
export const END_OF_EXCLUSIVE = 0xf7;
export const CLOCK = 0xf8;
export const META = 0xff;

/** The types of a file's meta events. */
export const TEXT = 0x01;
export const LYRIC = 0x05;
export const TRACK_NAME = 0x03;
export const END_OF_TRACK = 0x2f;
export const TEMPO = 0x51;
export const TIME_SIGNATURE = 0x58;
export const KEY_SIGNATURE = 0x59;
