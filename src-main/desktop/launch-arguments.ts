import path from 'node:path'

/** The project's path among the arguments. Unpackaged, the first plain argument is the app itself. */
export function projectArgument(argv: string[], workingFolder: string, isPackaged: boolean): string | undefined {
  const plain = argv.slice(1).filter((argument, before) => !argument.startsWith('-') && argv[before] !== '-r')
  const given = plain.at(isPackaged ? 0 : 1)
  return given === undefined ? undefined : path.resolve(workingFolder, given)
}
