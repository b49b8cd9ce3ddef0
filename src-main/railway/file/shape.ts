import type * as z from 'zod'
import { TIME_PATTERN } from '../calendar/time'
import { FaultList, fieldOf, quoted, type JsonPath } from './fault-list'
import { findMisspeltFields, type NearMiss } from './misspelt-fields'

const TYPE_NAMES = new Map([
  ['string', 'text in quotes'],
  ['number', 'a number'],
  ['int', 'a whole number'],
  ['boolean', 'true or false'],
  ['array', 'a list in [ ]'],
  ['object', 'a set of fields in { }'],
])

function describeValue(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  if (Array.isArray(value)) return 'a list'
  return typeof value === 'object' && value !== null ? 'a set of fields' : String(value)
}

function oneOf(values: readonly unknown[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(values.map(describeValue))
}

function causeOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined) return 'is missing'
  const found = describeValue(value)
  switch (issue.code) {
    case 'invalid_type':
      if (issue.expected === 'object' && typeof value === 'string' && TIME_PATTERN.test(value))
        return `must be a window such as { "earliest": ${found}, "latest": ${found} }, not a time`
      return `must be ${TYPE_NAMES.get(issue.expected) ?? issue.expected}, not ${found}`
    case 'invalid_value':
      return `must be ${oneOf(issue.values)}, not ${found}`
    case 'invalid_format':
      return `${issue.format === 'date' ? 'must be a date such as "2026-10-27"' : issue.message}, not ${found}`
    case 'too_small':
      if (issue.origin === 'number')
        return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, not ${found}`
      return issue.minimum > 1 ? `must have at least ${issue.minimum} entries` : 'must not be empty'
    case 'too_big':
      return `must be at most ${issue.maximum.toLocaleString('en')}, not ${found}`
    case 'invalid_union':
      return 'options' in issue && issue.options ? `must be ${oneOf(issue.options)}, not ${found}` : issue.message
    default:
      return issue.message
  }
}

/**
 * Refuses a document whose fields do not fit the schema. It is not copied, so its fields keep their order.
 * Fields that only look misspelt are added to `nearMisses`.
 */
export function assertShape<Shape>(
  schema: z.ZodType<Shape>,
  document: unknown,
  faults = new FaultList(document),
  nearMisses: NearMiss[] = [],
  isIgnored: (path: JsonPath) => boolean = () => false,
): asserts document is Shape {
  findMisspeltFields(schema, document, faults, nearMisses)
  for (const issue of schema.safeParse(document).error?.issues ?? []) {
    const path = issue.path as JsonPath
    if (!isIgnored(path)) faults.add(path, causeOf(issue, path.reduce(fieldOf, document)))
  }
  faults.throwIfAny()
}
