// How a form and its fields, however deeply nested, agree on what is wrong.
import { computed, inject, onScopeDispose, provide, shallowReactive, type InjectionKey, type Ref } from 'vue'
import type { InputFault } from '../../../src-main/railway/input-error'

interface CheckedField {
  /** Its place in the entry that the form edits, such as `departure.latest`. It takes the faults there and below. */
  path: () => string | undefined
  /** Marks the field if its text cannot be used, and says why. */
  check: () => string | undefined
}

const FORM: InjectionKey<{ fields: Set<CheckedField>; faults: Ref<readonly InputFault[]> }> = Symbol('form')

function concerns(fault: InputFault, field: CheckedField): boolean {
  // The first two keys lead to the entry: `requests`, 3.
  const faultPath = `${fault.path?.slice(2).join('.')}.`
  return field.path() !== undefined && faultPath.startsWith(`${field.path()}.`)
}

export function provideFormChecks(faults: Ref<readonly InputFault[]>) {
  const fields = shallowReactive(new Set<CheckedField>())
  provide(FORM, { fields, faults })
  return {
    allReadable: () => [...fields].map(field => field.check()).every(problem => problem === undefined),
    hasField: (fault: InputFault) => [...fields].some(field => concerns(fault, field)),
  }
}

/** Joins the form around the field, if there is one. Gives what that form has found wrong with the field. */
export function joinForm(field: CheckedField): Readonly<Ref<string | undefined>> {
  const form = inject(FORM, undefined)
  form?.fields.add(field)
  onScopeDispose(() => form?.fields.delete(field))
  return computed(() => {
    const cause = form?.faults.value.find(fault => concerns(fault, field))?.cause
    return cause && cause[0].toUpperCase() + cause.slice(1)
  })
}
