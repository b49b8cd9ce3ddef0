// Columns whose cells edit a list of entries in the project file.
import { h, type Component } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import type { Notation } from '../common/forms/typed-values'
import IconButton from '../common/IconButton.vue'
import type { Column } from '../common/RowTable.vue'
import { useProjectStore } from '../stores/project'
import type { Dropped } from './edits/references'
import { removeAndTell } from './edits/removal'

export interface EntryRow<Entry> {
  /** Its index in the list, which unlike its id stays the same while it is edited. */
  key: number
  entry: Entry
}

export const rowsOf = <Entry>(entries: readonly Entry[]): EntryRow<Entry>[] =>
  entries.map((entry, key) => ({ key, entry }))

/** An entry that may say which of its fields an import guessed. */
export type Guessable = Record<string, unknown> & { inferred?: unknown }

export const guessesOf = ({ inferred }: Guessable): string[] => (Array.isArray(inferred) ? inferred : [])

/** A field that the planner has set is no longer a guess. */
export function confirmField(entry: Guessable, field: string): void {
  const others = guessesOf(entry).filter(guess => guess !== field)
  if (entry.inferred !== undefined) entry.inferred = others.length > 0 ? others : undefined
}

export const GUESS_MARK = { class: 'inferred', title: 'Inferred on import. Correct or confirm it.' }

interface CellOptions<Entry, Value> {
  /** By default the field itself is read and written. */
  get?: (entry: Entry) => Value | undefined
  set?: (entry: Entry, value: Value | undefined, file: ProjectFile, index: number) => void
  /** Rows that have no such field. */
  absent?: (row: EntryRow<Entry>) => boolean
  required?: boolean
  placeholder?: string | ((entry: Entry) => string | undefined)
}

/** `nameOf` words a row for labels and undo: `Lund C`, `track 2`. */
export function editableColumns<Entry extends Guessable>(
  listOf: (file: ProjectFile) => Entry[],
  nameOf: (entry: Entry) => string,
) {
  const store = useProjectStore()

  /** `control` gets the cell's value and the change that sets it, and gives a component with its props. */
  function column<Value>(
    title: string,
    width: number,
    field: string,
    options: CellOptions<Entry, Value>,
    control: (cell: {
      entry: Entry
      label: string
      value: Value | undefined
      set: (file: ProjectFile, value?: Value) => void
    }) => [Component, object],
  ): Column<EntryRow<Entry>> {
    const cell = (row: EntryRow<Entry>) => {
      if (options.absent?.(row)) return ''
      const { entry, key } = row
      const set = (file: ProjectFile, value?: Value): void => {
        const draft = listOf(file)[key]
        if (options.set) options.set(draft, value, file, key)
        else Object.assign(draft, { [field]: value })
        confirmField(draft, field)
      }
      const label = `${title} of ${nameOf(entry)}`
      const value = options.get ? options.get(entry) : (entry[field] as Value | undefined)
      const [component, props] = control({ entry, label, value, set })
      return h(component, { ...props, ...(guessesOf(entry).includes(field) && GUESS_MARK), label, bare: true })
    }
    return { title, width, cell }
  }

  const atOnce = <Value>(label: string, set: (file: ProjectFile, value?: Value) => void) => ({
    'onUpdate:modelValue': (value: Value) => store.edit(`Change “${label}”`, file => set(file, value)),
  })

  return {
    value<Value>(
      title: string,
      width: number,
      field: string,
      notation: Notation<Value>,
      options: CellOptions<Entry, Value> = {},
    ) {
      const { required, placeholder } = options
      return column(title, width, field, options, ({ entry, value, set }) => [
        ProjectValue as Component,
        {
          notation,
          value,
          set,
          required,
          placeholder: typeof placeholder === 'function' ? placeholder(entry) : placeholder,
        },
      ])
    },

    check(title: string, width: number, field: string, initially: boolean, options: CellOptions<Entry, boolean> = {}) {
      const made = column(title, width, field, options, ({ label, value, set }) => [
        CheckInput,
        { modelValue: value ?? initially, ...atOnce(label, set) },
      ])
      return { ...made, align: 'center' as const }
    },

    choice<Value>(
      title: string,
      width: number,
      field: string,
      choicesOf: (entry: Entry) => { value?: Value; label: string }[],
      options: CellOptions<Entry, Value> = {},
    ) {
      return column(title, width, field, options, ({ entry, label, value, set }) => [
        ChoiceInput as Component,
        { choices: choicesOf(entry), modelValue: value, ...atOnce(label, set) },
      ])
    },

    remove(
      remove: ((file: ProjectFile, index: number) => Dropped) | ((file: ProjectFile, index: number) => void),
      absent?: CellOptions<Entry, never>['absent'],
    ): Column<EntryRow<Entry>> {
      const cell = (row: EntryRow<Entry>) => {
        const label = `Remove ${nameOf(row.entry)}`
        const onClick = (event: Event): void => {
          event.stopPropagation()
          removeAndTell(label, file => remove(file, row.key) ?? [])
        }
        return absent?.(row) ? '' : h(IconButton, { icon: 'remove', label, onClick })
      }
      return { title: '', width: 34, cell }
    },
  }
}
