// Changes what a program gets when it reads a whole file, by any of Node's ways to do that.
import { statSync } from "node:fs";
import {
  Interceptor,
  OpenFiles,
  optionOf,
  pathOf,
  type FsFunction,
  type Hook,
} from "./intercept-fs";

/** What a file holds. A string was decoded as UTF-8. */
export type Content = string | Buffer;

export interface ReadFilter {
  isOn?: () => boolean;
  /** Whether reads of this file may need a change. This is asked often, so it must be quick. */
  covers(fileName: string): boolean;
  /** Called as the read starts. The function that it returns gives the content to show, if that differs. */
  onRead(
    fileName: string,
    called: FsFunction,
  ): ((content: Content) => Content | undefined) | undefined;
}

export function interceptReads(filter: ReadFilter): void {
  const interceptor = new Interceptor(filter.isOn);
  const openFiles = new OpenFiles();

  const readFile: Hook = ([file, options], called) => {
    const path = pathOf(file);
    const fileName = path ?? openFiles.nameOf(file);
    const show = fileName && filter.covers(fileName) && filter.onRead(fileName, called);
    if (!show) return undefined;

    return (result) => {
      const encoding = optionOf(options, "encoding") as BufferEncoding;
      const isText = typeof result === "string";
      const content =
        isText && !/^utf-?8$/i.test(encoding) ? Buffer.from(result, encoding) : (result as Content);
      // A descriptor that was read from before gives only the rest of the file.
      if (!path && Buffer.byteLength(content) < statSync(fileName).size) return result;
      const shown = show(content);
      if (shown === undefined) return result;
      const bytes = Buffer.from(shown);
      return isText ? bytes.toString(encoding) : bytes;
    };
  };

  const open: Hook = ([file]) => {
    const path = pathOf(file);
    const fileName = path && filter.covers(path) ? path : undefined;
    return (opened) => {
      openFiles.set(opened, fileName);
      if (fileName && typeof opened === "object")
        interceptor.interceptHandle(opened as object, { readFile });
      return opened;
    };
  };

  interceptor.intercept({ readFile, open });
}
