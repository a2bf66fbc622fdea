// The reference: the language's rules applied directly to a program's tree. It shares no code with
// the plugin. A statement gives `undefined`, or the jump, return or throw that ended it.
const { createWorld } = require("./world");

/** A scope inherits from the one around it, and holds a cell for each variable. */
const declare = (scope, name, value) =>
  name ? Object.assign(Object.create(scope), { [name]: { value } }) : scope;

exports.interpret = function interpret({ main, coins }) {
  const $ = createWorld(coins);

  function runList(statements, outer) {
    let scope = outer;
    for (const statement of statements) {
      if (statement.object) {
        scope = declare(scope, statement.object, {
          index: -1,
          count: 0,
          broken: false,
          completed: false,
          toSkip: 0,
        });
      }
      const ending = run(statement, scope);
      if (ending) return ending;
    }
  }

  /** `next` gives the following item or the result; `close` is for leaving early. */
  function sourceOf({ id, form, size, closeThrows }) {
    let position = 0;
    switch (form) {
      case "for":
        return {
          next: (last) => ({ done: position++ >= size, value: last === undefined ? 0 : last + 1 }),
        };
      case "in":
        return { next: () => ({ done: position >= size, value: String(position++) }) };
      case "while":
        return { next: () => ({ done: !$.again(id, size) }) };
      case "do":
        return { next: () => ({ done: position++ > 0 && !$.again(id, size) }) };
      default:
        return $.iterator(id, size, closeThrows);
    }
  }

  function close(source, ending) {
    try {
      source.return?.();
    } catch (value) {
      if (ending.type !== "throw") return { type: "throw", value };
    }
    return ending;
  }

  function runLoop(loop, outer) {
    const state = loop.object ? outer[loop.object].value : { index: -1, count: 0, toSkip: 0 };
    const isOwnLabel = (name) => loop.labels.includes(name) || name === loop.object;
    const isAimedHere = ({ name }) => name === undefined || isOwnLabel(name);
    const clauseOfKind = (kind) => loop.clauses.find((clause) => clause.kind === kind);
    const runClause = (clause, scope, value) => {
      const ending = clause && runList(clause.body, declare(scope, clause.binding, value));
      return ending?.type === "break" && ending.name !== undefined && isOwnLabel(ending.name)
        ? undefined
        : ending;
    };

    const source = sourceOf(loop);
    let scope;
    let sent;
    const lastValue = (name = loop.variable) => name && scope?.[name].value;
    const bind = (value, second = 7) =>
      declare(declare(outer, loop.variable, value), loop.second, second);
    for (;;) {
      const step = source.next(loop.form === "for" ? lastValue() : sent);
      sent = undefined;
      if (step.done) {
        state.completed = true;
        return runClause(
          (state.count === 0 && clauseOfKind("empty")) || clauseOfKind("else"),
          outer,
          step.value,
        );
      }
      state.index++;
      scope = bind(step.value);
      if (state.toSkip > 0) {
        state.toSkip--;
        continue;
      }

      let ending;
      for (;;) {
        state.count++;
        ending = runList(loop.body, scope);
        if (ending?.type !== "continue" || !isAimedHere(ending) || ending.value === undefined)
          break;
        if (ending.sends) {
          sent = ending.value;
          break;
        }
        scope = bind(ending.value);
      }
      if (!ending || (ending.type === "continue" && isAimedHere(ending))) continue;

      ending = close(source, ending);
      if (ending.type !== "break") return ending;
      const { name } = ending;
      const listing = loop.clauses.find(({ names }) => names?.includes(name));
      if (!listing && !isAimedHere(ending)) return ending;
      state.broken = true;
      const clause = listing ?? loop.clauses.find(({ names }) => names?.length === 0);
      return runClause(clause, bind(lastValue(), lastValue(loop.second)), ending.value);
    }
  }

  function runTry({ block, handler, finalizer }, scope) {
    let ending;
    for (let again = true; again;) {
      again = false;
      ending = runList(block, scope);
      if (ending?.type === "throw" && handler) {
        $.log(ending.value);
        ending = runList(handler, scope);
        again = ending?.type === "retry";
      }
    }
    return (finalizer && runList(finalizer, scope)) || ending;
  }

  function runJump({ keyword, name, value, sends, guarded }) {
    const repeats = keyword === "continue" && value !== undefined && !sends;
    if (repeats ? !$.mayRepeat() : guarded && !$.coin()) return undefined;
    return { type: keyword, name, sends, value: value === undefined ? undefined : $.value(value) };
  }

  function useObject({ use, amount }, state) {
    if (use === "skip") state.toSkip += amount || 1;
    else if (use === "whole") $.inspect(state);
    else if (use === "later") $.later(() => state.count);
    else $.log(state[use]);
  }

  function run(node, scope) {
    const unless = (name, ending) =>
      ending?.type === "break" && ending.name === name ? undefined : ending;
    switch (node.kind) {
      case "log":
        return $.log(node.id, ...node.reads.map((name) => scope[name].value));
      case "jump":
        return runJump(node);
      case "retry":
        return $.mayRepeat() ? { type: "retry" } : undefined;
      case "return":
      case "throw":
        return node.always || $.coin() ? { type: node.kind, value: node.id } : undefined;
      case "assign": {
        const assign = () => void (scope[node.name].value = node.value);
        return node.onClose ? $.onClose(assign) : assign();
      }
      case "capture":
        return $.later(() => scope[node.name].value);
      case "object":
        return useObject(node, scope[node.name].value);
      case "yield":
        $.log("yield", node.id);
        return --scope.yieldsLeft.value === 0 ? { type: "return", value: "stopped" } : undefined;
      case "await":
        return undefined;
      case "loop":
        return runLoop(node, scope);
      case "try":
        return runTry(node, scope);
      case "switch":
        return unless(
          undefined,
          ($.coin() && runList(node.first, scope)) || runList(node.second, scope),
        );
      case "if":
        return runList($.coin() ? node.then : (node.otherwise ?? []), scope);
      case "labelled":
        return unless(node.label, runList(node.body, scope));
      case "shadow":
        return runList(node.body, declare(scope, node.name, node.value));
      case "function": {
        const ending = runList(node.body, declare(scope, "yieldsLeft", node.stopAfter));
        return ending?.type === "throw" ? ending : $.log(ending?.value);
      }
    }
  }

  const ending = run(main, declare(declare({}, "a", 100), "b", 200));
  if (ending) $.log("uncaught", ending.value);
  return $.finish();
};
