/** The parts of Resonon that are left out. Each is refused by name, unless the program defines that name itself. */

const NAMES = /^(?:dsp|__native|vel|render|Cc|automation|markov|midi_(?!export$)\w*)$/;

const MEMBERS = new Set(
  `get_effect param param_get param_set param_set_norm params slot cc send_level routing reset_routing delay output
   input monitor tuning mpe arm disarm is_armed is_recording take save punch punch_in in_key quantize map_with_timing
   iter describe kind elements scale automation markov`.split(/\s+/),
);

export const isUnsupportedName = (name: string): boolean => NAMES.test(name);
export const isUnsupportedMember = (name: string): boolean => MEMBERS.has(name);
