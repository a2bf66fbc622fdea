// The console that a program sees. It prints text, much as Node's does.
import inspect from "object-inspect";

export const show = (value: unknown): string =>
  typeof value === "string" ? value : value instanceof Error ? String(value) : inspect(value);

const asNumber =
  (convert: (value: string) => number) =>
  (value: unknown): string =>
    show(
      typeof value === "bigint"
        ? value
        : typeof value === "symbol"
          ? NaN
          : convert(value as string),
    );

const SPECIFIERS: Record<string, (value: unknown) => string> = {
  "%s": show,
  "%d": asNumber(Number),
  "%i": asNumber(parseInt),
  "%f": asNumber(parseFloat),
  "%o": inspect,
  "%O": inspect,
  "%j": JSON.stringify,
  "%c": () => "",
};

/** Each specifier in the first value, such as `%s`, takes one of the values after it. */
function format([first, ...rest]: unknown[]): string {
  const head =
    typeof first === "string" && rest.length > 0
      ? first.replace(/%./g, (specifier) => {
          const convert = SPECIFIERS[specifier];
          if (specifier === "%%") return "%";
          return convert && rest.length > 0 ? convert(rest.shift()) : specifier;
        })
      : show(first);
  return [head, ...rest.map(show)].join(" ");
}

export function replaceConsole(print: (kind: "log" | "error", text: string) => void): void {
  const [counts, timers] = [new Map<string, number>(), new Map<string, number>()];
  let indent = "";

  const printer =
    (kind: "log" | "error") =>
    (...values: unknown[]): void =>
      print(
        kind,
        indent + (values.length > 0 ? format(values) : "").replaceAll("\n", `\n${indent}`),
      );
  const [log, error] = [printer("log"), printer("error")];

  function timeLog(label: string = "default", ...values: unknown[]): void {
    const start = timers.get(label);
    if (start === undefined) log("There is no timer %O.", label);
    else log("%s: %sms", label, (performance.now() - start).toFixed(1), ...values);
  }

  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += "  ";
  }

  for (const method of ["log", "info", "debug", "dirxml", "trace", "warn"] as const)
    console[method] = log;
  Object.assign(console, {
    error,
    dir: (value: unknown) => log(value),
    table: (value: unknown) => log(value),
    assert(holds?: boolean, ...values: unknown[]) {
      if (!holds) error("Assertion failed", ...(values.length > 0 ? [format(values)] : []));
    },
    count(label: unknown = "default") {
      const name = String(label);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      log("%s: %d", name, counts.get(name));
    },
    countReset: (label: unknown = "default") => void counts.delete(String(label)),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label: string = "default") => void timers.set(label, performance.now()),
    timeLog,
    timeEnd(label: string = "default") {
      timeLog(label);
      timers.delete(label);
    },
  } satisfies Partial<Console>);
}
