// What the tables of connections and of planned turns share.
import { h, type VNode } from 'vue'
import type { ConnectionEntry } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'
import { search } from '../common/search/search'
import { useProjectStore, type Change } from '../stores/project'

/** One that must hold is a split where the second train starts, and a join where the first one ends. */
export function kindsOf({ trains, extraTrains }: Project): (entry: ConnectionEntry) => string {
  const calls = new Map([...trains, ...extraTrains].map(train => [train.id, train.calls]))
  return ({ station, from, to, cost }) => {
    if (cost !== undefined) return 'Change'
    const [ends, starts] = [calls.get(from)?.at(-1), calls.get(to)?.[0]].map(call => call?.station === station)
    return ends && starts ? 'Goes on' : starts ? 'Split' : ends ? 'Join' : 'Change'
  }
}

export function matching<Row>(rows: Row[], query: string, wordsOf: (row: Row) => string[]): Row[] {
  if (query === '') return rows
  const named = rows.map(row => ({ row, value: '', label: wordsOf(row).join(' ') }))
  return search(named, query).map(({ row }) => row)
}

export function confirmCell(name: string, confirm: Change): VNode {
  const label = `Confirm ${name}`
  const onClick = (): boolean => useProjectStore().edit(label, confirm)
  return h('button', { class: 'plain link', 'aria-label': label, onClick }, 'Confirm')
}
