// Random programs that end, and that mostly get their types right. In a template `$int` stands for an
// expression of that type, `$ints` for a variable of it, and `$S` for a statement.

const NUMBERS = [
  "0",
  "1",
  "2",
  "3",
  "7",
  "-1",
  "-5",
  "255",
  "65536",
  "94906267",
  "1125899906842623",
  "1125899906842624",
  "-1125899906842625",
  "4503599627370496",
  "9007199254740991",
  "-9007199254740992",
  "36893488147419103232",
];
const FLOATS = ["0.0", "0.5", "1.0", "-2.5", "4.0", "0.1", "9007199254740992.0"];

const MUS = {
  int: [
    [...NUMBERS, "i", "j", "k", "i", "j"],
    [
      "($int + $int)",
      "($int - $int)",
      "($int * $int)",
      "(-($int))",
      "mod($int, $positive)",
      "($list).size",
      "($text).length",
      "f($int, $int)",
      "Integer($float)",
      "(j = $int)",
      "LIMIT",
      "total($int, $int)",
      "total(...[$int, $int])",
      "slowly($int)",
    ],
  ],
  positive: [["1", "2", "12", "65537"], ["(mod($int, 5) + 6)"]],
  count: [["0", "1", "2", "3"], ["mod($int, 3)"]],
  float: [
    [...FLOATS, "x", "y"],
    [
      "($float + $number)",
      "($number * $float)",
      "($float - $number)",
      "($float / $positive)",
      "(-($float))",
      "Float($int)",
      "h($float)",
      "($count ** 2)",
      "($positive ** (-($count)))",
      "(1.1 ** $count)",
      "(10 ** (-5))",
    ],
  ],
  number: [
    ["n"],
    [
      "$int",
      "$float",
      "($number / $positive)",
      "($number + $number)",
      "($number * $number)",
      "f($number, $number)",
      "($list + [$number]).get(0)",
      '($record).get("p")',
      "($list).reduce(function(t, e) = t + e * $number, $number)",
      "same($number)",
    ],
  ],
  bool: [
    ["true", "false"],
    [
      "($number < $number)",
      "($int * $int <= $int)",
      "($number >= $number)",
      "($any == $any)",
      "($number != $number)",
      "($int == $int)",
      "(not $bool)",
      "($bool and $bool)",
      "($bool or $bool)",
      "($list).contains($number)",
    ],
  ],
  text: [
    ['"a"', '""', "s"],
    ['("b" + ($number).toString())', "typeOf($any).toString()", "(-($text))"],
  ],
  list: [
    ["[]", "a", "b", "a"],
    [
      "[$number, $number]",
      "($list + [$number])",
      "(a + [$float])",
      "($count as e ^ $number)",
      "($list as e ^ e % e > $number)",
      "(-($list))",
      "($list).map(function(e) = e + $number)",
      "g($list)",
      "flat([$list, [[$number], $number]])",
      "($list).filter(function(e) = e < $number)",
      "($list).map(function(e) = e * 0.5).map(function(float e) = e + 1)",
      "($count as e ^ e / 2.0).map(h)",
      "($record).values",
      "($list).map(slowly)",
      "($list).map(...[function(e) = slowly(e) + i])",
    ],
  ],
  record: [
    ["m", "{ p -> 1, q -> x }"],
    ["{ p -> $number, q -> $number }", "($record + { r -> $number })", "($record + $record)", "pair($number, $number)"],
  ],
  any: [
    ["z", "@c"],
    ["$record", "$number", "$text", "$list", "$bool", "{ key -> $any }", "which($any)"],
  ],
  S: [
    [
      "i = $int;",
      "j = j + 1;",
      "x = $float;",
      "y = y * 0.5 + $number;",
      "n = $number;",
      "s = $text;",
      "z = $any;",
      "a = a + [$number];",
      "a = a + [$float];",
      "b = a;",
      "m = $record;",
      "a = $list;",
      "println($any);",
      "println($number, a, b);",
    ],
    [
      "if ($bool) { $S; $S; } else { $S; }",
      "$count as k ^ { $S; $S; }",
      "$count ^ { a = a + [x]; $S; }",
      "{ big = 1125899906842620; 8 ^ { big = big + 1; println(big * 8, big + $int); } }",
      "range(1, $positive / $positive * 0 + 2) as k ^ { $S; }",
      "range(0, 2) as k ^ { $S; }",
      "[$number, $any] as z ^ { $S; }",
      "{ k = 0; k < 2 ^ { k = k + 1; println($any); } }",
      "if ($bool) fresh = $any; if ($bool and $bool and $bool) println(fresh);",
    ],
  ],
  start: `function f(p, q) { r = p; 2 as t ^ r = r * q - t; return r; }
    function h(float p) { if (p > 1) return p / 2; return p + 1; }
    function g(l) { 2 ^ l = l + [l.size]; return l; }
    function which(integer v) = "i"; function which(float v) = v; function which(list<integer> v) = 1; function which(v) = [v];
    function total(...all) { t = 0; all as e ^ t = t + e; return t; }
    function slowly(v) { PAUSE; j = j + 1; return v; }
    function same(v) = v; function pair(u, v) = { q -> v, p -> u };
    function LIMIT = 1125899906842624;
    i = 1; j = 2; k = 0; x = 0.5; y = 2.0; n = 3; s = "s"; a = [1]; b = []; z = 0; m = { p -> 0 };`,
  wrap: (body) => `function run(i, x) { ${body} return [i, x, a]; } println(run(3, 1.5), run(-4, 2.0));`,
  end: "println(i, j, x, y, n, s, a, b, z, m);",
};

const NON = {
  number: [
    [...NUMBERS, ...FLOATS, "i", "j", "k", "i", "box.n"],
    [
      "($number + $number)",
      "($number - $number)",
      "($number * $number)",
      "($number / $positive)",
      "($number % $positive)",
      "(-($number))",
      "($list).length",
      "f($number, $number)",
      "round($number)",
      "min($number, $number)",
      "d.get($count, 0)",
      "(if $bool { $number } else { $number })",
      "(match $count { 0 => $number, m if m > 1 => m, _ => { $S; 5 } })",
      "bump(&j)",
      "box.add($number)",
      "LIMIT",
      "counted($number)",
      '($record)["p"]',
      "($list).reduce(fn(t, e) { t + e * $number }, $number)",
      'f"{tally}".length',
    ],
  ],
  positive: [["1", "2", "12", "0.25"], ["(abs($number) % 5 + 1)"]],
  count: [["0", "1", "2", "3"], ["(floor(abs($number)) % 3)"]],
  bool: [
    ["true", "false"],
    [
      "($number < $number)",
      "($number * $number <= $number)",
      "($any == $any)",
      "($number != $number)",
      "(!$any)",
      "($bool && $any)",
      "($bool || $bool)",
    ],
  ],
  list: [
    ["#[1]", "a", "b", "a"],
    [
      "#[$number, $number]",
      "($list).concat($list).slice(0, 6)",
      "($list).map(fn(e) { i += e; i })",
      "($list).reverse()",
      "($list).map(counted)",
      "($list).filter(fn(e, absent) { e != $any && absent == NUL })",
      "($record).values()",
      "g($list)",
    ],
  ],
  record: [
    ["r", "#{p: 1, q: i}"],
    ["#{p: $number, q: $number}", "pair($number, $number)"],
  ],
  any: [
    ["z", "C4", "NUL", "d", "r"],
    ["$number", "$list", "$bool", 'f"{$number}!"', '("s" + $number)', "a.pop()"],
  ],
  S: [
    [
      "i = $number;",
      "j += 1;",
      "z = $any;",
      "a.push($number);",
      "a.push(0); a[0] = $number;",
      "b = a;",
      "a = $list;",
      "d[$count] = $number;",
      'r["p"] = $number;',
      'r["s"] = $number;',
      "r[C4] = r.get(60, 0) + 1;",
      "r = $record;",
      "z = r;",
      "a = #[];",
      "d.remove(bump(&j) % 3);",

      'a.push("" + tally);  a.pop();',
      "PRINT tally;",
      "box.n *= $count;",
      "box.all.push(a);",
      "PRINT $any;",
      "PRINT #[a, b, d];",
      "let i = $number;",
    ],
    [
      "if $bool { $S; $S; } else { $S; }",
      "for k in range($count) { $S; if $bool { continue; } $S; }",
      "do $count { a.push(1); $S; if $bool { break; } }",
      "for k in ($list).slice(0, 2) { $S; }",
      '{ a.push(2); do 80 { a[0] = a[0] + 1; d[1] = j; r["q"] = a[0]; } $S; }',
      "{ let get = fn() { #[a, i] }; $S; PRINT get(); }",
    ],
  ],
  start: `fn f(p, q) { let r = p; for t in range(2) { r = r * q - t; } r }
    fn g(l) { do 2 { l.push(l.length); } l }
    fn bump(&v) { v += 1; v }
    class Box { let n; let all = #[]; fn new(n) { this.n = n; } fn add(v) { this.n += v; this.n } }
    let i = 1; let j = 2; let k = 0; let a = #[1]; let b = #[]; let d = #{}; let z; let box = Box(1);
    class Tally { fn __str__() { j += 1; a.push(j); "t" } }
    fn counted(v) { j += 1; v }
    fn pair(u, v) { #{q: v, p: u} }
    let r = pair(0, 1); let tally = Tally(); let LIMIT = 1125899906842624;`,
  wrap: (body) => `fn run(i, a) { let d = #{}; ${body} #[i, a, d] } PRINT #[run(3, a), run(0.5, #[])];`,
  end: "PRINT #[i, j, a, b, d, z, box, r];",
};

/** Odd values are rare enough that most pieces get to their end. */
const mostly = (usual, odd) => [...Array(12).fill(usual).flat(), ...odd];

const WRITTEN = {
  pitch: [mostly(["@c", "@eb", "@f#5", "@h2", "@b3", "@g"], ["@c0", "@h9", "@cb5", "@e#", "@h#"])],
  length: [mostly(["", ":1", ":2", ":8", ":16", ":4d", ":8d"], [":3", ":7d", ":128", ":1000", ":0", ":1d"])],
  small: [mostly(["1", "2", "3", "4"], ["0", "(-1)", "17", "200"])],
  key: [mostly(['"C"', '"F# minor"', '"Eb"', '"Cb"'], ['"Fb"', '""', '"<&>"'])],
  sound: [
    ["$pitch$length"],
    [
      "$pitch & $sound",
      "($sound).transpose($small)",
      "($sound).withDot(true)",
      "($sound).withDuration($small)",
      'chord($pitch$length, "m7")',
      "chord([$pitch, $pitch$length])",
      '$pitch.above("3m")',
    ],
  ],
  item: [["$sound"], ["$sound", "$sound", "@r$length", "@d$length ~ @d$length", "@c & @e ~ @e & @c$length"]],
};

const WRITTEN_2019 = {
  ...WRITTEN,
  line: [
    ["[$item, $item, $item]"],
    ["$line + $line", "[$item, 4] + $line", "tuplet(3, 2, $sound, $sound, $sound)", 'scale($pitch, "minor")'],
  ],
  S: [['synth({ key -> $key, meter -> "6/8" }, $line, $line);', "synth($line);", "midi($line, $line);"]],
};

const WRITTEN_2020 = {
  ...WRITTEN,
  command: [["key($key)", "meter($small, 8)", "tempo(60 * $small)", 'clef("bass")', 'dynamic("pp")']],
  line: [
    ["[$item, $item, $item]"],
    [
      "$line + $line",
      "[$command] + $line + [$command] + $line",
      "tuplet($small, $item, $item, $item) + $line",
      "triplet($sound, $sound, @r$length)",
      "($ 0/4 $pitch$length $pitch$length @a ~ | @a$length $pitch & $pitch ||)",
      "($ 3/4 $pitch $pitch:2 | 2/4 triplet($pitch:8, @r:8, $pitch:8) @g ~ | @g:2 ||).flatten()",
      "($line).transpose($small)",
    ],
  ],
  S: [['midi({ key -> $key, title -> $key, parts -> ["P", "P"] }, $line, $line);', "synth($line);", "midi($line);"]],
  start: "import smnp.audio.midi; import smnp.audio.synth; import smnp.music; import smnp.collection;",
};

const PATTERNS = {
  small: WRITTEN.small,
  amount: [["$small"], ["<$small $small>", "[$small $small]", "($small + 1)"]],
  step: [
    ["C4", "Eb3", "60", "~", "bd", "bd:1"],
    ["$step $step", "[$step, $step]", "<$step $step>", "[$step]*$amount", "[$step]/$amount", "[$step]?0.3"].concat([
      "[$step]($amount,8)",
      "[$step]@3",
      "[$step]!2",
      "[$step]^80",
      "sd:$amount",
    ]),
  ],
  pattern: [
    ["[$step $step]"],
    [
      "arrange(#[$small, $pattern], #[1, $pattern])",
      "stack($pattern, $pattern)",
      "cat($pattern, $pattern)",
      "$pattern.every($small, fn(p) { p.reverse() })",
      "$pattern.off(1 / $small, fn(p) { p.transpose([0 12]) })",
      "$pattern.sometimes(fn(p) { p.fast($small) })",
      '$pattern.quantize(scale(C4, "minor"))',
    ],
  ],
  S: [["a << $pattern;", "b << $pattern;"]],
  start: 'let a = MidiTrack("a", 1); let b = MidiTrack("b", 10);',
  end: "PLAY;",
};

function expand(grammar, template, depth, random) {
  return template.replace(/\$([a-zA-Z]+)/g, (_, kind) => {
    const [leaves, branches = leaves] = grammar[kind];
    return expand(grammar, random.pick(depth <= 0 || random.below(3) === 0 ? leaves : branches), depth - 1, random);
  });
}

export const DIALECTS = ["2019", "2020", "non"];

export function randomProgram(dialect, random) {
  const grammar = dialect === "non" ? NON : MUS;
  const statements = () => expand(grammar, "$S\n".repeat(1 + random.below(6)), 3, random);
  const parts = [
    dialect === "2020" ? "import smnp.io; import smnp.system;" : "",
    grammar.start.replace("PAUSE", dialect === "2020" ? "wait(0)" : "sleep(0)"),
    statements(),
    grammar.wrap(statements()),
    statements(),
    grammar.end,
  ];
  return { filename: dialect === "non" ? "random.non" : "random.mus", source: parts.join("\n") };
}

/** Chords, ties, tuplets, keys and staffs, or patterns. */
export function randomMusic(dialect, random) {
  const grammar = { 2019: WRITTEN_2019, 2020: WRITTEN_2020, non: PATTERNS }[dialect];
  const music = expand(grammar, "$S\n".repeat(1 + random.below(3)), 5, random);
  const source = [grammar.start ?? "", music, grammar.end ?? ""].join("\n");
  return { filename: dialect === "non" ? "random.non" : "random.mus", source };
}
