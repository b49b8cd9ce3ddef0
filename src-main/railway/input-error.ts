/** One thing wrong with what a user gave us. */
export interface InputFault {
  /** Where, in the user's words: `train 101, call 3 (HM), departure` or `row 12`. */
  place: string
  cause: string
  /** The keys that lead to it in a JSON file, so that a form can mark the field. */
  path?: readonly (string | number)[]
}

const FAULTS_SHOWN = 10

/** Bad input. Its message is for the user, and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError'

  constructor(
    readonly faults: readonly InputFault[],
    readonly file?: string,
  ) {
    const lines = faults
      .slice(0, FAULTS_SHOWN)
      .map(fault => [file, fault.place, fault.cause].filter(Boolean).join(': '))
    if (faults.length > FAULTS_SHOWN) lines.push(`… and ${faults.length - FAULTS_SHOWN} more`)
    super(lines.join('\n'))
  }

  static at(place: string, cause: string): InputError {
    return new InputError([{ place, cause }])
  }

  inFile(file: string): InputError {
    return new InputError(this.faults, this.file ?? file)
  }
}
