// Reads engraved pages as a musician does: from where the heads stand, and from the clefs, signatures, accidentals, ties
// and bar lines that are drawn. Glyphs are known by their SMuFL codes.

const LETTERS = "CDEFGAB";
const SEMITONES = [0, 2, 4, 5, 7, 9, 11];
const [G4, F3, C4] = [32, 24, 28];

/** The step, counted from C0, on whose line a clef stands. The smaller ones change the clef. */
const CLEFS = { E050: G4, E07A: G4, E062: F3, E07C: F3, E05C: C4, E07B: C4, E069: "drums" };
const ALTERS = { E260: -1, E261: 0, E262: 1, E263: 2, E264: -2 };

function treeOf(svg) {
  const open = [{ children: [] }];
  for (const [, closes, name, attributes, isEmpty] of svg.matchAll(/<(\/?)(\w+)([^>]*?)(\/?)>/g)) {
    if (closes) {
      open.pop();
      continue;
    }
    const attribute = (key) => new RegExp(` ${key}="([^"]*)`).exec(attributes)?.[1];
    const node = { name, attribute, kind: attribute("class")?.split(" ")[0] ?? name, children: [] };
    open.at(-1).children.push(node);
    if (!isEmpty) open.push(node);
  }
  return open[0];
}

const all = (node, kind) => node.children.flatMap((child) => (child.kind === kind ? [child] : all(child, kind)));
const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

const glyphsIn = (node) =>
  all(node, "use").map(({ attribute }) => {
    const [x, y] = numbersIn(attribute("transform"));
    return { code: attribute("xlink:href").slice(1, 5), x, y };
  });

/** What is drawn on one staff in one bar, from left to right. */
function signsOn(staff) {
  const clefs = all(staff, "clef").flatMap((clef) => glyphsIn(clef).map((glyph) => ({ ...glyph, isClef: true })));
  const signatures = all(staff, "keySig").map(glyphsIn);
  const heads = all(staff, "note").map((note) => ({
    ...glyphsIn(all(note, "notehead")[0])[0],
    id: note.attribute("id"),
    accidental: all(note, "accid").flatMap(glyphsIn)[0]?.code,
  }));
  const keys = signatures.filter((glyphs) => glyphs.length > 0).map((glyphs) => ({ x: glyphs[0].x, glyphs }));
  return [...clefs, ...keys, ...heads].sort((a, b) => a.x - b.x);
}

/**
 * Gives each pitched head by its id: its `step` and `accidental`, the `signature` in force as a map from letters to
 * alters, its `staff` and `bar`, and whether the end of a tie is drawn near it.
 */
export function headsOn(pages) {
  const heads = new Map();
  let bar = 0;
  for (const system of pages.flatMap((page) => all(treeOf(page), "system"))) {
    // Nothing is remembered from the line above.
    const states = [];
    const endsOf = (kind) =>
      all(system, kind).flatMap((curve) =>
        all(curve, "path").map(({ attribute }) => numbersIn(attribute("d")).slice(6, 8)),
      );
    const [tieEnds, slurEnds] = [endsOf("tie"), endsOf("slur")];
    for (const measure of all(system, "measure")) {
      bar++;
      all(measure, "staff").forEach((drawn, staff) => {
        const state = (states[staff] ??= { signature: {} });
        const [top, second] = drawn.children.map((line) => line.name === "path" && numbersIn(line.attribute("d"))[1]);
        const space = second - top;
        const stepAt = (y) => CLEFS[state.clef.code] + Math.round((2 * (state.clef.y - y)) / space);
        for (const { isClef, glyphs, id, accidental, ...glyph } of signsOn(drawn)) {
          if (isClef) state.clef = glyph;
          else if (CLEFS[state.clef.code] === "drums") {
            if (glyphs) throw new Error("The drums have a key signature.");
          } else if (glyphs) {
            state.signature = Object.fromEntries(glyphs.map(({ code, y }) => [stepAt(y) % 7, ALTERS[code]]));
          } else {
            const isNear = ([x, y], spaces) =>
              Math.abs(x - glyph.x) < 5 * space && Math.abs(y - glyph.y) < spaces * space;
            // Over a change of clef a tie slants, and may end at the stem or the far side of the chord.
            const hasTie = tieEnds.some((end) => isNear(end, 2.5)) || slurEnds.some((end) => isNear(end, 16));
            const { signature } = state;
            heads.set(id, { staff, bar, signature, hasTie, step: stepAt(glyph.y), accidental: ALTERS[accidental] });
          }
        }
      });
    }
  }
  return heads;
}

/** The rhythm alone is taken from the MusicXML: when each head starts and ends, in quarters, and whether it goes on a tie. */
function rhythmIn(musicXml) {
  const numberIn = (xml, name) => Number(new RegExp(`<${name}>(\\d+)`).exec(xml)?.[1]);
  const divisions = numberIn(musicXml, "divisions");
  return musicXml.split("<part id=").flatMap((part) => {
    let [start, end] = [0, 0];
    return (part.match(/<note[ >].*|<backup>.*/g) ?? []).flatMap((item) => {
      const duration = numberIn(item, "duration");
      if (item.startsWith("<backup>")) end -= duration;
      else if (!item.includes("<chord/>")) [start, end] = [end, end + duration];
      if (!item.includes("<pitch>")) return [];
      const [id, voice] = [/id="(\w+)"/.exec(item)[1], numberIn(item, "voice")];
      const [isTied, goesOn] = ["stop", "start"].map((type) => item.includes(`<tie type="${type}"`));
      return { id, voice, start: start / divisions, end: end / divisions, isTied, goesOn };
    });
  });
}

/**
 * The notes that a player would strike, in order: `{ staff, start, key, name }`. It throws where a player could not
 * know: for a note without a sign after a tied note, or after two at once, that say otherwise than the signature.
 */
export function sightRead(pages, musicXml) {
  const drawn = headsOn(pages);
  const heads = rhythmIn(musicXml)
    .map((head) => ({ ...head, ...drawn.get(head.id) }))
    .sort((a, b) => a.start - b.start || a.staff - b.staff || b.isTied - a.isTied);
  const [notes, possible, held] = [[], new Map(), new Map()];
  for (const head of heads) {
    const { id, staff, bar, step, start, voice } = head;
    if (step === undefined) throw new Error(`${id} is not drawn.`);
    const place = `${staff} ${bar} ${step}`;
    const inForce = possible.get(place) ?? [head.signature[step % 7] ?? 0];
    let alter;
    if (head.isTied) {
      alter = held.get(`${staff} ${voice} ${step} ${start}`)?.shift();
      if (alter === undefined || !head.hasTie) throw new Error(`No tie leads to ${id}, in bar ${bar}.`);
      if ((head.accidental ?? alter) !== alter) throw new Error(`The sign of ${id} belies its tie.`);
      possible.set(place, [...new Set([...(head.accidental === undefined ? inForce : []), alter])]);
    } else {
      const signs = heads
        .filter((other) => other.start === start && other.staff === staff && other.step === step)
        .flatMap(({ accidental }) => accidental ?? []);
      const readings = signs.length > 0 ? [...new Set(signs)] : inForce;
      if (head.accidental === undefined && readings.length > 1) throw new Error(`${id}, in bar ${bar}, needs a sign.`);
      alter = head.accidental ?? readings[0];
      possible.set(place, readings);
      const octave = Math.floor(step / 7);
      const name = LETTERS[step % 7] + (alter > 0 ? "#" : "b").repeat(Math.abs(alter)) + octave;
      notes.push({ staff, start, name, key: 12 * (octave + 1) + SEMITONES[step % 7] + alter });
    }
    const tie = `${staff} ${voice} ${step} ${head.end}`;
    if (head.goesOn) held.set(tie, [...(held.get(tie) ?? []), alter]);
  }
  return notes;
}
