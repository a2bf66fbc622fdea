import {
  boundaryOf,
  isCalled,
  isInside,
  isVariable,
  type Analysis,
  type Path,
} from "../../analyze";
import { countBelow, rangeOf, type Node } from "../../syntax";
import { id, voidZero } from "../engine/build";
import { capitalized, type Naming } from "../engine/names";
import { breakFlag, emptyFlag } from "./flag-names";

/** Searching the text is much quicker than walking the tree, and a false hit does no harm. */
export function underscores(code: string): Naming {
  const unescaped = code.replace(
    /\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi,
    (_, short?: string, long?: string) => String.fromCodePoint(parseInt(short ?? long ?? "", 16)),
  );
  const taken = new Set(unescaped.match(/\b_[\p{ID_Continue}$]*/gu));
  return {
    prefix: "_",
    isVariableTaken: (name) => taken.has(name),
    isLabelTaken: (name) => taken.has(name),
    isPrivateTo: () => false,
    undefinedAt: voidZero,
  };
}

/**
 * Names that a label, a break or a clause's binding may have, but that a variable around a loop cannot or
 * should not. They include each built-in that generated code uses, as the user's code need not mention it.
 */
const NOT_FOR_VARIABLES =
  /^(?:__proto__|arguments|async|await|document|eval|exports|globalThis|Infinity|let|location|module|NaN|Object|Promise|require|static|Symbol|top|TypeError|undefined|window|yield)$/;

/**
 * Names such as `found`, as a person would write them. Returns undefined if `eval` or `with` could reach a
 * variable by a name that stands nowhere in the code.
 */
export function words(analysis: Analysis, isGlobal: boolean): Naming | undefined {
  const { names, loops, jumps, scopes } = analysis;
  const isDynamic =
    names.get("eval")?.some(isCalled) ||
    [...loops, ...jumps].some(({ path }) => isInside(path, "WithStatement"));
  if (isDynamic) return undefined;

  const mentions = new Map<string, number[]>();
  function countWithin(name: string, { start, end }: Node): number {
    // A capitalized name may be a type's.
    const counts = (path: Path): boolean =>
      isVariable(path) || path.parent?.node.type === "LoopObject" || name === capitalized(name);
    const offsets =
      mentions.get(name) ??
      (names.get(name) ?? [])
        .flatMap((path) => (counts(path) ? rangeOf(path.node).start : []))
        .sort((a, b) => a - b);
    mentions.set(name, offsets);
    return countBelow(offsets, end ?? 0) - countBelow(offsets, start ?? 0);
  }
  /** Counts the mentions in the function at `path`, plus one if the name is reserved or declared around `path`. */
  const countMentions = (name: string, path: Path): number =>
    countWithin(name, boundaryOf(path).node) +
    Number(NOT_FOR_VARIABLES.test(name) || scopes.resolve(name, path) !== undefined);
  const isLabel = ({ parent }: Path): boolean =>
    /^(?:LabeledStatement|LoopObject)$/.test(parent?.node.type ?? "");

  return {
    prefix: "",
    isVariableTaken: (name, path) => countMentions(name, path) > 0,
    isLabelTaken: (name) => names.get(name)?.some(isLabel) ?? false,
    isPrivateTo: (owner, name, outside) =>
      !(isGlobal && !boundaryOf(outside).parent) &&
      countMentions(name, outside) === countWithin(name, owner),
    undefinedAt: (path) => (scopes.resolve("undefined", path) ? voidZero() : id("undefined")),
    breakFlag,
    emptyFlag,
  };
}
