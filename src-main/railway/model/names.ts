// What people call a train or a request. An id tells apart the runs and the variants of one train; a name does not.
import type { Project, Train } from './project'

const DATE_SUFFIX = /@\d{4}-\d\d-\d\d/g
const LONGEST_ID = 200

type Trains = Pick<Project, 'trains' | 'extraTrains'>

const numbersByProject = new WeakMap<Trains, Map<string, string>>()

function numbersOf(project: Trains): Map<string, string> {
  let numbers = numbersByProject.get(project)
  if (!numbers) {
    numbers = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, nameOf(train)]))
    numbersByProject.set(project, numbers)
  }
  return numbers
}

/** Of a train, a closure or any other request. */
export function nameOf({ id, number }: Pick<Train, 'id' | 'number'>): string {
  return number ?? id.replace(DATE_SUFFIX, '')
}

export function nameIn(project: Trains, id: string): string {
  return numbersOf(project).get(id) ?? nameOf({ id })
}

/** A message about an unrolled project, with a name in place of each `ID@DATE`. */
export function withNames(project: Trains, message: string): string {
  const numbers = numbersOf(project)
  let [named, done] = ['', 0]
  for (const { 0: suffix, index } of message.matchAll(DATE_SUFFIX)) {
    const end = index + suffix.length
    // An id may hold spaces, so it is the longest text before the date that is one.
    let start = Math.max(done, index - LONGEST_ID)
    while (start < index && !numbers.has(message.slice(start, end))) start++
    named += message.slice(done, start) + (numbers.get(message.slice(start, end)) ?? '')
    done = end
  }
  return named + message.slice(done)
}
