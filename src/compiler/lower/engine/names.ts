import type * as t from "@babel/types";
import {
  boundaryOf,
  stepsInFunction,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type Path,
} from "../../analyze";
import type { Node } from "../../syntax";

export interface Naming {
  prefix: string;
  isVariableTaken(name: string, at: Path): boolean;
  isLabelTaken(name: string): boolean;
  /** Whether a name that `owner` declares could be declared outside it, with nothing else noticing. */
  isPrivateTo(owner: Node, name: string, outside: Path): boolean;
  undefinedAt(path: Path): t.Expression;
  /** Better names than `broke` and `empty`, where the loop's code offers them. */
  breakFlag?(loop: LoopInfo, breaks: JumpInfo[], clause?: BreakClauseInfo): string | undefined;
  emptyFlag?(loop: LoopInfo): string | undefined;
}

const NEVER_LABELLED: ReadonlySet<string> = new Set(["BlockStatement", "IfStatement"]);

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** The names given out in one function, or in one nest of statements. */
interface Region {
  own: Set<string>;
  inside: Set<string>;
  counts: Map<string, number>;
}

/** Makes names that neither capture nor shadow any other. */
export class Names {
  readonly generated = new Set<string>();
  private readonly regions = new Map<Node, Region>();

  constructor(private readonly naming: Naming) {}

  /** `fallback` is for when the user has a variable called `hint`. */
  variable(path: Path, hint: string, fallback: string = hint): string {
    const boundary = boundaryOf(path);
    const region = this.regionOf(boundary.node);
    const outer: Region[] = [];
    for (let { parent } = boundary; parent; { parent } = boundaryOf(parent))
      outer.push(this.regionOf(boundaryOf(parent).node));

    const isUsers = (name: string): boolean => this.naming.isVariableTaken(name, path);
    const name = this.firstFree(
      region,
      isUsers(this.naming.prefix + hint) ? fallback : hint,
      (name) => isUsers(name) || region.inside.has(name) || outer.some(({ own }) => own.has(name)),
    );
    for (const { inside } of outer) inside.add(name);
    return name;
  }

  /** Labels only have to differ from those around them, so each nest of statements starts afresh. */
  label(path: Path, hint: string): string {
    let outermost: Node = path.node;
    for (const { outer } of stepsInFunction(path))
      if (!NEVER_LABELLED.has(outer.node.type)) outermost = outer.node;
    return this.firstFree(this.regionOf(outermost), hint, (name) => this.naming.isLabelTaken(name));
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
      const name = `${this.naming.prefix}${hint}${count > 1 ? count : ""}`;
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
