import { isProjectSource } from "../../project/file-names";
import { lowerToText } from "../../text/print";
import { examineForChecker } from "../../text";

const known = new Map<string, { code: string; text: string }>();

/** What TypeScript is to see of a file that we were not asked about. */
export function textToCheck(fileName: string, code: string): string {
  if (!isProjectSource(fileName)) return code;
  const last = known.get(fileName);
  if (last?.code === code) return last.text;
  const { analyzed, errors } = examineForChecker(code, fileName) ?? {};
  const text =
    analyzed && errors?.length === 0 ? lowerToText(analyzed, { purpose: "check" }).text : code;
  known.set(fileName, { code, text });
  return text;
}
