/** What `smnp help` says of signs and ideas. Each row has the words that ask for it, and the page that says more. */
// prettier-ignore
export const IDEAS: readonly (readonly [words: string, page: string, text: string])[] = [
  ["^ as loop loops repeat for while", "language", "In .mus, `^` repeats. `3 ^ synth(@c)` plays three times, and `[0, 4] as n ^ @c.transpose(n)` gives a list with one result for each item.\nIn .non a loop is `for i in range(3) { … }`, and in a pattern `C4^80` sets the velocity."],
  ["$ || | staff staffs stave bar bars", "editions", "A staff is a tune in bars, whose lengths are checked: `$ 3/4 @c @d @e | @f:2d ||`. It needs edition 2020, so start the script with `import smnp.audio.midi;`."],
  ["|: :| repeats", "marks", "In a staff, the bars between `|:` and `:|` are played twice. `ending(1)` and `ending(2)` start the two endings."],
  ["& chord chords", "notation", "In .mus, `@c & @e & @g` sounds together, for as long as its last note. In a .non pattern that is `[C4, E4, G4]` or `[C4:maj]`."],
  ["@ note notes octave sharp flat", "language", "In .mus a note starts with `@`: `@c` is middle C, `@f#5` an F sharp an octave up, and `@eb` an E flat. `@h` is B, and `@b` is B flat.\nIn .non they are `C4`, `F#5`, `Eb4` and `B4`."],
  [": duration length dotted", "language", "After a note's colon stands its duration: `@c:2` is a half, `@c:8` an eighth, and `@c:4d` a dotted quarter. Without one it is a quarter."],
  ["rest rests silence _", "language", "In a .mus tune a number is a rest: `[@c, 4, @e]` has a quarter's. `@r:8` is one too. In a .non pattern a rest is `~` or `_`."],
  ["~ tie ties", "editions", "In a staff, `@c:2 ~ @c:8` ties two notes into one. In a .non pattern `~` is a rest."],
  ["lyrics words", "marks", '`lyrics(tune, "A-ma-zing grace")` gives the tune with a syllable under each note. `-` parts syllables, and `_` holds one for a further note.'],
  ["-> { {} map maps settings tempo", "language", "`{ bpm -> 90 }` is a map. As the first argument of `synth` or `midi` it holds settings, such as the tempo. In .non that is `setbpm(90);`."],
  ["[ [] list lists tune melody", "language", "In .mus, `[@c, @d, @e]` is a list, and `+` joins two. In .non, `[C4 D4 E4]` is a pattern, and `#[1, 2]` an array."],
  ["# // comment comments", "language", "The rest of a line is a comment after `#` in .mus, and after `//` in .non."],
  ["<< track tracks drums beat", "patterns", "In .non, `MidiTrack(10) << [bd sd];` gives a track its pattern, and `PLAY;` starts all tracks. Channel 10 is for drums.\nIn .mus, `midi({ 1 -> [tune], 10 -> [[@c2, @d2]] })` adds a bass drum and a snare to a tune."],
  ["< <> * ? ! pattern", "patterns", "In a pattern, `<a b>` takes one step in each cycle, `a*2` plays twice in its place, `a!2` is two steps, and `a?` is sometimes left out."],
  ["function functions fn", "language", "In .mus: `function twice(tune) { return tune + tune; }`. In .non: `fn twice(x) { 2 * x }`."],
  ["if else", "language", 'In .mus: `if (n > 3) println("many") else println("few")`. In .non: `if n > 3 { PRINT "many"; } else { PRINT "few"; }`.'],
];
