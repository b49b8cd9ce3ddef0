/** Enough for what is shown, what is about to be, and one to compare with. */
const KEPT = 3

/** `make`, with its last few answers kept. Calls are alike if their `inputs` are the very same values. */
export function keepingRecent<Args extends unknown[], Value>(
  make: (...args: Args) => Value,
  inputsOf: (...args: Args) => unknown[] = (...args) => args,
): (...args: Args) => Value {
  let recent: { inputs: unknown[]; value: Value }[] = []
  return (...args) => {
    const inputs = inputsOf(...args)
    const known = recent.find(each => each.inputs.every((input, at) => input === inputs[at]))
    const entry = known ?? { inputs, value: make(...args) }
    recent = [entry, ...recent.filter(other => other !== entry)].slice(0, KEPT)
    return entry.value
  }
}
