export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

export const isDeclarationFile = (fileName: string): boolean =>
  /\.d\.(?:[^./\\]+\.)?[cm]?ts$/i.test(fileName);

export const isTypeScript = (fileName: string): boolean => /\.(?:[cm]?ts|tsx)$/i.test(fileName);

export const isDependency = (fileName: string): boolean => /[\\/]node_modules[\\/]/.test(fileName);

/** Dependencies and declaration files have no clauses, and are too many to read for nothing. */
export const isProjectSource = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDependency(fileName) && !isDeclarationFile(fileName);
