import { inject, onScopeDispose, provide, shallowReactive, type InjectionKey } from 'vue'

/** Says what is wrong with a field's text, and from then on shows it. */
type Check = () => string | undefined

const CHECKS: InjectionKey<Set<Check>> = Symbol('checks')

/** For a form: gives a function that marks every field that cannot be read, and tells whether all can. */
export function useFieldChecks(): () => boolean {
  const checks = shallowReactive(new Set<Check>())
  provide(CHECKS, checks)
  return () => [...checks].map(check => check()).every(problem => problem === undefined)
}

/** For a field: lets the form around it, if there is one, run this check. */
export function offerCheck(check: Check): void {
  const checks = inject(CHECKS, undefined)
  checks?.add(check)
  onScopeDispose(() => checks?.delete(check))
}
