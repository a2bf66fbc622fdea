// Turns a random shape into a program that the language accepts.
const VARIABLES = ["a", "b"];
const NAMES = ["found", "lost", "stop"];
const FORMS = ["for", "of", "in", "while", "do", "of", "await", "await-sync"];
const FUNCTION_KINDS = [
  { async: false, generator: false },
  { async: true, generator: false },
  { async: false, generator: true },
  { async: true, generator: true },
];

const choose = (list, pick) => list[pick % list.length];

/**
 * `forEs5` leaves out the four things that preset-env gets wrong with no plugin at all, each of
 * which es5-faults.test.js shows: `finally`, or a name declared twice, in a generator or async
 * function, stacked labels on a plain loop, and a `for (let …;;)` variable that is assigned while
 * an iterator closes.
 */
exports.toProgram = function toProgram(shape, { forEs5 = false, stacksLabels = !forEs5 } = {}) {
  let lastId = 0;
  const newId = () => ++lastId;

  const avoidsFaults = (scope) => forEs5 && (scope.async || scope.generator);

  /** `variables` maps `a` and `b` to the declarations that they stand for at this point. */
  function declareVariable(pick, isLet, scope, isCounter = false) {
    const slot = choose(VARIABLES, pick);
    const name = scope.declared?.has(slot) ? `${slot}${newId()}` : slot;
    scope.declared?.add(slot);
    return { name, variables: { ...scope.variables, [slot]: { name, isLet, isCounter } } };
  }

  const variableAt = (pick, scope) => scope.variables[choose(VARIABLES, pick)];

  function toFunction(pick, body, outer) {
    const kinds = FUNCTION_KINDS.filter(({ async }) => !async || outer.async);
    const kind = choose(kinds, pick);
    const scope = {
      ...outer,
      ...kind,
      declared: outer.declared ?? (avoidsFaults(kind) ? new Set() : undefined),
      jumps: [],
      nearestBreak: undefined,
      nearestContinue: undefined,
      inCatch: false,
    };
    return { kind: "function", ...kind, stopAfter: 1 + (pick % 5), body: toList(body, scope) };
  }

  function toList(shapes, outer) {
    let scope = outer;
    return shapes.map((item) => {
      const statement = toStatement(item, scope);
      if (statement.object) scope = { ...scope, objects: [...scope.objects, statement.object] };
      return statement;
    });
  }

  const log = (scope, opening = 0) => ({
    kind: "log",
    opening,
    id: newId(),
    reads: [...Object.values(scope.variables).map(({ name }) => name), ...scope.values],
  });

  function toJump({ pick, withValue, sends, guarded }, scope) {
    // The innermost loop's meaning of a name wins.
    const byName = new Map(scope.jumps.map((jump) => [`${jump.keyword} ${jump.name}`, jump]));
    const options = [
      scope.nearestBreak,
      scope.nearestBreak,
      scope.nearestContinue,
      ...byName.values(),
    ].filter(Boolean);
    if (scope.inCatch && pick % 3 === 0) return { kind: "retry" };
    if (options.length === 0) return log(scope);
    const { keyword, name, takesValue, hasIterator, destructures, onUse } = choose(
      options.toReversed(),
      pick,
    );
    onUse?.();
    return {
      kind: "jump",
      keyword,
      name,
      guarded,
      value: withValue && takesValue ? newId() : undefined,
      sends: withValue && sends && hasIterator,
      destructures,
    };
  }

  /** `if (…) … else if (…) … else …`, which ends in `rest` if there is any. */
  function toChain([arm, ...arms], rest, scope) {
    if (!arm) return rest;
    const then = arm.returns ? { kind: "return", id: newId(), always: true } : log(scope);
    return [{ kind: "if", bare: arm.bare, then: [then], otherwise: toChain(arms, rest, scope) }];
  }

  function toLoop(shape, scope) {
    const item = shape.plain
      ? { ...shape, hasObject: false, breakClauses: [], empty: null, otherwise: null }
      : shape;
    const id = newId();
    const form = choose(
      FORMS.filter((name) => scope.async || !name.startsWith("await")),
      item.form,
    );
    const hasItems = !["for", "while", "do"].includes(form);
    const hasVariable = form !== "while" && form !== "do";
    const isLet = form === "for" || (hasVariable && item.variable % 4 > 1);
    const first = hasVariable
      ? declareVariable(item.variable, isLet, scope, form === "for")
      : scope;
    const hasIterator = hasItems && form !== "in";
    const destructures = item.destructures && hasIterator;
    const { name: second, variables } = destructures
      ? declareVariable(item.variable + 1, isLet, { ...scope, variables: first.variables })
      : { variables: first.variables };
    const object = item.hasObject && form !== "do" ? `walk${id}` : undefined;
    const labelCount =
      !stacksLabels && !item.otherwise && !object ? Math.min(item.labels, 1) : item.labels;
    const labels = Array.from({ length: labelCount }, (_, index) => `label${id}_${index}`);
    const ownLabels = object ? [...labels, object] : labels;

    // Which names are listed is settled first; those that no break uses are taken out afterwards.
    const offered = new Set();
    const clauses = [];
    for (const { spelling, names: picks, binds, body } of item.breakClauses) {
      const wanted =
        picks.length > 0
          ? picks.map((pick) => choose([...NAMES, ...ownLabels], pick))
          : [undefined];
      const names = wanted.filter((name) => !offered.has(name) && offered.add(name));
      if (names.length > 0)
        clauses.push({
          kind: "break",
          spelling,
          names,
          binding: binds ? `value${newId()}` : undefined,
          body,
        });
    }
    const used = new Set([undefined]);
    const clauseFor = (name) => clauses.find(({ names }) => names.includes(name));
    const breakWith = (name) => ({
      keyword: "break",
      name,
      takesValue: Boolean((clauseFor(name) ?? clauseFor(undefined))?.binding),
      onUse: () => used.add(name),
    });
    const continueWith = (name) => ({
      keyword: "continue",
      name,
      takesValue: hasItems,
      hasIterator,
      destructures,
    });

    const outside = { ...scope, objects: object ? [...scope.objects, object] : scope.objects };
    const breakNames = new Set([...ownLabels, ...[...offered].filter(Boolean)]);
    const body = toList(item.body, {
      ...outside,
      variables,
      nearestBreak: breakWith(undefined),
      nearestContinue: continueWith(undefined),
      jumps: [...scope.jumps, ...ownLabels.map(continueWith), ...[...breakNames].map(breakWith)],
    });

    const inClause = {
      ...outside,
      jumps: [...scope.jumps, ...ownLabels.map((name) => ({ keyword: "break", name }))],
    };
    const toClauseBody = (shapes, clauseScope, binding) => {
      const inner = binding ? { ...clauseScope, values: [...scope.values, binding] } : clauseScope;
      return [log(inner, item.opening), ...toList(shapes, inner)];
    };
    const kept = clauses
      .map((clause) => ({ ...clause, names: clause.names.filter((name) => used.has(name)) }))
      .filter(({ names }) => names.length > 0)
      .map((clause) => ({
        ...clause,
        names: clause.names.filter(Boolean),
        body: [
          ...(item.assignsInClause && isLet
            ? [{ kind: "assign", name: second ?? first.name, value: newId() }]
            : []),
          ...toClauseBody(clause.body, { ...inClause, variables }, clause.binding),
        ],
      }));
    if (item.empty && form !== "do") {
      kept.splice(item.emptyAt % (kept.length + 1), 0, {
        kind: "empty",
        body: toClauseBody(item.empty, inClause),
      });
    }
    if (item.otherwise) {
      const binding = item.bindsResult && hasIterator ? `result${id}` : undefined;
      const bare = item.bare && !binding;
      const chain = bare ? item.chain : [];
      const isOpen = chain.length > 0 && item.emptyAt % 4 === 0;
      const shapes = bare && (chain.length === 0 || item.emptyAt % 4 > 1) ? [] : item.otherwise;
      const rest = isOpen ? null : toClauseBody(shapes, inClause, binding);
      kept.push({ kind: "else", binding, bare, body: toChain(chain, rest, inClause) });
    }
    const { size, bare } = item;
    // preset-env closes an iterator in a `finally` of its own.
    const closeThrows = item.closeThrows && !avoidsFaults(scope);
    return {
      kind: "loop",
      id,
      form,
      size,
      closeThrows,
      bare,
      variable: first.name,
      second,
      isLet,
      labels,
      object,
      body,
      clauses: kept,
    };
  }

  function toStatement(item, scope) {
    switch (item.kind) {
      case "jump":
        return toJump(item, scope);
      case "exit":
        return { kind: choose(["return", "throw", "throw"], item.pick), id: newId() };
      case "assign": {
        const { name, isLet, isCounter } = variableAt(item.pick, scope);
        const onClose = item.pick % 3 === 0 && !(forEs5 && isCounter);
        return isLet ? { kind: "assign", name, value: newId(), onClose } : log(scope);
      }
      case "capture":
        return { kind: "capture", name: variableAt(item.pick, scope).name };
      case "object": {
        if (scope.objects.length === 0) return log(scope);
        const use = choose(
          ["index", "count", "broken", "completed", "skip", "skip", "whole", "later"],
          item.use,
        );
        return {
          kind: "object",
          name: choose(scope.objects, item.pick),
          use,
          amount: item.pick % 3,
        };
      }
      case "pause":
        return scope.generator
          ? { kind: "yield", id: newId() }
          : scope.async
            ? { kind: "await" }
            : log(scope);
      case "loop":
        return toLoop(item, scope);
      case "try": {
        const finalizer = avoidsFaults(scope) ? null : item.finalizer;
        const handler = item.handler ?? (finalizer ? null : []);
        const first = item.throws ? [{ kind: "throw", id: newId() }] : [];
        return {
          kind: "try",
          block: [...first, ...toList(item.block, scope)],
          handler: handler && toList(handler, { ...scope, inCatch: true }),
          finalizer: finalizer && [log(scope), ...toList(finalizer, scope)],
        };
      }
      case "switch": {
        const inner = { ...scope, nearestBreak: { keyword: "break" } };
        return {
          kind: "switch",
          first: toList(item.first, inner),
          second: toList(item.second, inner),
        };
      }
      case "if":
        return {
          kind: "if",
          bare: item.bare,
          then: toList(item.then, scope),
          otherwise: item.otherwise && toList(item.otherwise, scope),
        };
      case "labelled": {
        const label = `block${newId()}`;
        return {
          kind: "labelled",
          label,
          body: toList(item.body, {
            ...scope,
            jumps: [...scope.jumps, { keyword: "break", name: label }],
          }),
        };
      }
      case "shadow": {
        const { name, variables } = declareVariable(item.pick, true, scope);
        return {
          kind: "shadow",
          name,
          value: newId(),
          body: toList(item.body, { ...scope, variables }),
        };
      }
      case "function":
        return toFunction(item.pick, item.body, scope);
      default:
        return log(scope, item.opening);
    }
  }

  const variables = Object.fromEntries(VARIABLES.map((name) => [name, { name, isLet: true }]));
  const top = { async: true, variables, values: [], objects: [] };
  return {
    main: toFunction(shape.functionKind, shape.body, top),
    layout: shape.layout,
    comments: shape.comments,
    ignoresUpTo: shape.ignoresUpTo,
    coins: shape.coins,
  };
};
