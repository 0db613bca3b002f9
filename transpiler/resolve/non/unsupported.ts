/** The parts of Resonon that are left out. Each is refused by name, unless the program defines that name itself. */

const NAMES =
  /^(?:dsp|__native|Delay|Reverb|(?:Sine|Saw|Tri|Square)2?|Rand|Perlin|hz|vel|master|render|midi_(?!export$)\w*)$/;

const MEMBERS = new Set(
  `load_effect load_effects effects get_effect swap_effects remove_effect clear_effects param param_get param_set
   param_set_norm params slot envelope cc send_to xsend_to send_level routing reset_routing delay output input monitor
   tuning mpe arm disarm is_armed is_recording take save punch punch_in in_key quantize map_with_timing iter describe
   kind elements scale`.split(/\s+/),
);

export const isUnsupportedName = (name: string): boolean => NAMES.test(name);
export const isUnsupportedMember = (name: string): boolean => MEMBERS.has(name);
