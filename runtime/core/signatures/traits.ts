/** What a declaration of the library tells the compiler, beyond its signature. */
export interface Traits {
  /** It returns a promise. */
  readonly waits?: true;
  /** It runs the script's code: a function that it is given, and waits if that does; or a method such as `__str__`. */
  readonly calls?: "argument" | "hooks";
  /** What it passes to the function that is its second argument, of which it keeps no hold. */
  readonly passes?: readonly ("item" | "total")[];
  /** It sets one of the script's variables. */
  readonly writes?: true;
  /** Each of its arguments is to stand on a line of its own. */
  readonly takesRows?: true;
  /** It takes maps of settings, which may name a kit. */
  readonly takesKit?: true;
  /** The keys that it reads from its first argument. */
  readonly settings?: readonly string[];
  /** Its parameter of this name is a velocity, from 0 to 127. */
  readonly velocity?: string;
  /** The syntax that it stands for, where two forms are easily confused. */
  readonly syntax?: "index" | "layers";
  /** Its arguments are steps, and it takes their places in the script before them. */
  readonly takesSteps?: true;
  /** What it does with patterns, so that the compiler knows whether a program plays them. */
  readonly transport?: "sends" | "starts" | "stops" | "exports";
  /** A property is read without parentheses. A helper stands for syntax, and has no name in scripts. */
  readonly role?: "property" | "helper";
  /** It picks among the overloads with these signatures, for a call with `count` arguments. */
  readonly chooses?: { readonly signatures: readonly string[]; readonly count: number };
  /** Once its receiver is known, the result is this field of it, and no call is needed. */
  readonly field?: string;
  /** What the compiler may assume beyond the signature's result. See `transpiler/analyse/results.ts`. */
  readonly gives?:
    | "count"
    | "item"
    | "keys"
    | "values"
    | "first"
    | "like-last"
    | "modulo"
    | "remainder"
    | "small"
    | "same-items"
    | "named-type"
    | "named-object"
    | "element"
    | "with-last"
    | "arguments"
    | "pairs"
    | "leaves"
    | "mapped"
    | "total"
    | "concatenated"
    | "command"
    | "any-argument";
  /** The `.non` module that a program must use to see it. */
  readonly module?: string;
  /** A `.non` module that has it, although it is always visible. */
  readonly alsoIn?: string;
  /** It keeps no hold on its first argument. */
  readonly peeks?: true;
  /** An export that does the same, checks its arguments itself, and may change the first. */
  readonly inPlace?: string;
  /** The same, where the last argument is the first one's own item, changed in place. */
  readonly keepsInPlace?: string;
  /** It counts up from its first argument, or from 0 if that is the only one, so a loop needs no list of it. */
  readonly counts?: "below" | "through";
  /** It reads this variable of its caller. */
  readonly reads?: string;
  /** It shows the running calls or their variables, so the program must keep a record of them. */
  readonly inspects?: true;
  /** Packages that it loads when it runs. */
  readonly needs?: readonly string[];
  /** Its first argument names a file or a kit, which a web page must carry along. */
  readonly loadsAsset?: "file" | "kit";
}

/** A declaration as the compiler knows it. */
export interface CatalogueEntry extends Traits {
  /** The name that its module exports it by. */
  readonly exportName: string;
  readonly signature: string;
}
