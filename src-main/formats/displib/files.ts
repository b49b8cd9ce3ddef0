// The files of DISPLIB, the public benchmark of train dispatching. docs/displib.md describes them.
import * as z from 'zod'
import { FaultList, type JsonPath } from '../../railway/file/fault-list'
import { assertShape } from '../../railway/file/shape'

/** Keeps every time exact once it is cut into ticks, and every cost far below that of leaving a train out. */
const MAX_TIME = 2 ** 24
const MAX_PRICE = 2 ** 20

const time = z.int().min(0).max(MAX_TIME)
const price = z.int().min(0).max(MAX_PRICE)
const index = z.int().min(0)

const operationSchema = z.object({
  start_lb: time.optional(),
  start_ub: z.number().min(0).optional(),
  min_duration: time.optional(),
  resources: z.array(z.object({ resource: z.string(), release_time: time.optional() })).optional(),
  successors: z.array(index),
})

const termSchema = z.object({
  type: z.literal('op_delay'),
  train: index,
  operation: index,
  threshold: z.int().min(-MAX_TIME).max(MAX_TIME).optional(),
  coeff: price.optional(),
  increment: price.optional(),
})

const problemSchema = z.object({ trains: z.array(z.array(operationSchema).min(1)), objective: z.array(termSchema) })

const solutionSchema = z.object({
  objective_value: z.number(),
  events: z.array(z.object({ time: z.int(), train: index, operation: index })),
})

export type Operation = z.infer<typeof operationSchema>
export type DelayTerm = z.infer<typeof termSchema>
export type DisplibProblem = z.infer<typeof problemSchema>
export type DisplibSolution = z.infer<typeof solutionSchema>

const ENTRY_NAMES = new Map([
  ['trains', 'train'],
  ['objective', 'term'],
  ['resources', 'resource'],
  ['successors', 'successor'],
  ['events', 'event'],
])

/** Entries are numbered from 0, as the files themselves refer to them. */
function describePlace(_document: unknown, path: JsonPath): string {
  return path
    .flatMap((key, at) => {
      if (typeof key === 'string') return typeof path[at + 1] === 'number' ? [] : [key]
      return [`${ENTRY_NAMES.get(String(path[at - 1])) ?? 'operation'} ${key}`]
    })
    .join(', ')
}

export function readDisplibProblem(json: unknown): DisplibProblem {
  const faults = new FaultList(json, describePlace)
  assertShape(problemSchema, json, faults)
  json.trains.forEach((operations, train) => {
    const reached = new Set(operations.flatMap(({ successors }) => successors))
    operations.forEach(({ successors }, at) => {
      const path = ['trains', train, at]
      const stray = successors.find(next => next <= at || next >= operations.length)
      if (stray !== undefined) faults.add([...path, 'successors'], `${stray} is not a later operation of this train`)
      if (successors.length === 0 && at < operations.length - 1)
        faults.add([...path, 'successors'], 'must not be empty: only the last operation is an exit')
      if (at > 0 && !reached.has(at)) faults.add(path, 'follows no operation: only the first is an entry')
    })
  })
  json.objective.forEach(({ train, operation }, term) => {
    if (train >= json.trains.length) faults.add(['objective', term, 'train'], `there is no train ${train}`)
    else if (operation >= json.trains[train].length)
      faults.add(['objective', term, 'operation'], `train ${train} has no operation ${operation}`)
  })
  faults.throwIfAny()
  return json
}

export function readDisplibSolution(json: unknown): DisplibSolution {
  assertShape(solutionSchema, json, new FaultList(json, describePlace))
  return json
}
