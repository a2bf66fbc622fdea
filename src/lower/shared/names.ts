import {
  boundaryOf,
  isCalled,
  isInside,
  isVariable,
  stepsInFunction,
  type Analysis,
  type Path,
} from "../../analyze";
import { countBelow, rangeOf, type Node } from "../../syntax";
import type { LowerOptions } from "../options";

/** Names that a label or a break may have, but that a variable cannot or should not. */
const NOT_FOR_VARIABLES =
  /^(?:arguments|async|await|document|eval|exports|globalThis|Infinity|let|location|module|NaN|Promise|require|static|Symbol|top|undefined|window|yield)$/;
const NEVER_LABELLED: ReadonlySet<string> = new Set(["BlockStatement", "IfStatement"]);

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Searching the text is much quicker than walking the tree, and a false hit does no harm. */
function wordsWithUnderscore(code: string): Set<string> {
  const unescaped = code.replace(
    /\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi,
    (_, short?: string, long?: string) => String.fromCodePoint(parseInt(short ?? long ?? "", 16)),
  );
  return new Set(unescaped.match(/\b_[\p{ID_Continue}$]*/gu));
}

/** The names given out in one function, or in one nest of statements. */
interface Region {
  own: Set<string>;
  inside: Set<string>;
  counts: Map<string, number>;
}

/** Makes names that neither capture nor shadow any other. */
export class Names {
  readonly generated = new Set<string>();
  /** Missing where names are chosen for a reader, and have no underscore. */
  private readonly words: ReadonlySet<string> | undefined;
  private readonly regions = new Map<Node, Region>();
  private readonly mentions = new Map<string, number[]>();
  private readonly globalNames: Set<string> | undefined;

  constructor(
    private readonly analysis: Analysis,
    { purpose, code, globalNames }: LowerOptions,
  ) {
    const { names, loops, jumps, topLevelIsShared } = analysis;
    // `eval` and `with` can reach a name that stands nowhere in the code.
    const isDynamic = (): boolean =>
      names.get("eval")?.some(isCalled) ||
      [...loops, ...jumps].some(({ path }) => isInside(path, "WithStatement"));
    this.words = purpose === "read" && !isDynamic() ? undefined : wordsWithUnderscore(code);
    const isCommonJs = ["require", "module", "exports"].some((name) => names.has(name));
    this.globalNames = topLevelIsShared && !isCommonJs ? globalNames : undefined;
  }

  /** `fallback` is for a reader, if the user has a variable called `hint`. */
  variable(path: Path, hint: string, fallback: string = hint): string {
    const boundary = boundaryOf(path);
    const region = this.regionOf(boundary.node);
    const outer: Region[] = [];
    for (let { parent } = boundary; parent; { parent } = boundaryOf(parent))
      outer.push(this.regionOf(boundaryOf(parent).node));
    const globalNames = outer.length === 0 ? this.globalNames : undefined;

    const isUsers = (name: string): boolean =>
      this.words?.has(name) ?? this.countMentions(name, path) > 0;
    const name = this.firstFree(
      region,
      this.words || !isUsers(hint) ? hint : fallback,
      (name) =>
        isUsers(name) ||
        region.inside.has(name) ||
        outer.some(({ own }) => own.has(name)) ||
        !!globalNames?.has(name),
    );
    for (const { inside } of outer) inside.add(name);
    globalNames?.add(name);
    return name;
  }

  /** Labels only have to differ from those around them, so each nest of statements starts afresh. */
  label(path: Path, hint: string): string {
    let outermost: Node = path.node;
    for (const { outer } of stepsInFunction(path))
      if (!NEVER_LABELLED.has(outer.node.type)) outermost = outer.node;
    const isLabel = ({ parent }: Path): boolean =>
      /^(?:LabeledStatement|LoopObject)$/.test(parent?.node.type ?? "");
    return this.firstFree(
      this.regionOf(outermost),
      hint,
      (name) => this.words?.has(name) ?? this.analysis.names.get(name)?.some(isLabel) ?? false,
    );
  }

  /** Whether a name that `owner` declares could be declared outside it, with nothing else noticing. */
  isPrivateTo(owner: Node, name: string, outside: Path): boolean {
    if (this.words || (this.analysis.topLevelIsShared && !boundaryOf(outside).parent)) return false;
    return this.countMentions(name, outside) === this.countWithin(name, owner);
  }

  /** In the function at `path`, with one more for a declaration that it can see. */
  private countMentions(name: string, path: Path): number {
    const isTaken =
      NOT_FOR_VARIABLES.test(name) || this.analysis.scopes.resolve(name, path) !== undefined;
    return this.countWithin(name, boundaryOf(path).node) + Number(isTaken);
  }

  private countWithin(name: string, node: Node): number {
    let offsets = this.mentions.get(name);
    if (!offsets) {
      // A capitalized name may be a type's.
      const counts = (path: Path): boolean =>
        isVariable(path) || path.parent?.node.type === "LoopObject" || name === capitalized(name);
      offsets = (this.analysis.names.get(name) ?? [])
        .filter(counts)
        .map(({ node }) => rangeOf(node).start);
      this.mentions.set(
        name,
        offsets.sort((a, b) => a - b),
      );
    }
    const { start, end } = rangeOf(node);
    return countBelow(offsets, end) - countBelow(offsets, start);
  }

  private regionOf(node: Node): Region {
    let region = this.regions.get(node);
    if (!region)
      this.regions.set(node, (region = { own: new Set(), inside: new Set(), counts: new Map() }));
    return region;
  }

  private firstFree(
    { own, counts }: Region,
    hint: string,
    isTaken: (name: string) => boolean,
  ): string {
    for (let count = counts.get(hint) ?? 1; ; count++) {
      const name = `${this.words ? "_" : ""}${hint}${count > 1 ? count : ""}`;
      if (own.has(name) || isTaken(name)) continue;
      counts.set(hint, count + 1);
      own.add(name);
      this.generated.add(name);
      return name;
    }
  }
}

/** A label or temporary that comes to exist when it is first used, so nothing unused is emitted. */
export class LazyName {
  private chosen: string | undefined;

  constructor(private readonly choose: () => string) {}

  use(): string {
    return (this.chosen ??= this.choose());
  }

  get ifUsed(): string | undefined {
    return this.chosen;
  }
}
