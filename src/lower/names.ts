import type { Node } from "../syntax";

/** Makes names that clash with nothing in the file. */
export class Names {
  private readonly fileWide = new Set<string>();
  private readonly local = new Map<Node, { taken: Set<string>; counts: Map<string, number> }>();
  private readonly all = new Set<string>();

  constructor(private readonly userNames: { has(name: string): boolean }) {}

  /** For a name that only has to be unique within `region`. */
  within(region: Node, hint: string): string {
    const scope = this.local.get(region) ?? {
      taken: new Set<string>(),
      counts: new Map<string, number>(),
    };
    this.local.set(region, scope);
    const [name, count] = this.firstFree(
      hint,
      scope.counts.get(hint) ?? 1,
      (name) => scope.taken.has(name) || this.fileWide.has(name),
    );
    scope.counts.set(hint, count + 1);
    scope.taken.add(name);
    return name;
  }

  /** For a variable that inner functions may read, so that none of theirs hides it. */
  inFile(hint: string): string {
    const [name] = this.firstFree(hint, 1, (name) => this.all.has(name));
    this.fileWide.add(name);
    return name;
  }

  get generated(): ReadonlySet<string> {
    return this.all;
  }

  private firstFree(
    hint: string,
    from: number,
    isTaken: (name: string) => boolean,
  ): [name: string, count: number] {
    for (let count = from; ; count++) {
      const name = `_${hint}${count > 1 ? count : ""}`;
      if (this.userNames.has(name) || isTaken(name)) continue;
      this.all.add(name);
      return [name, count];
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
