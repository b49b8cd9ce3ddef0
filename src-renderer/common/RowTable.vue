<script setup lang="ts" generic="Row extends { key: string | number }">
// A table that draws only the rows in sight. One row is selected, by pointer, by arrow keys or from outside.
import { NDataTable, type DataTableInst } from 'naive-ui'
import { computed, h, nextTick, onActivated, onMounted, ref, watch, type VNodeChild } from 'vue'

export interface Column<Shown> {
  title: string
  /** The least width. Columns share what is left over in proportion. */
  width: number
  cell: (row: Shown) => VNodeChild
  align?: 'right' | 'center'
  /** Explains the title to whoever points at it. */
  help?: string
  /** What a click on the title sorts by. */
  order?: (row: Shown) => number | string
}

const props = defineProps<{
  label: string
  columns: Column<Row>[]
  rows: Row[]
  selected?: Row['key']
  empty?: string
}>()
const emit = defineEmits<{ select: [row: Row] }>()

const ROW_HEIGHT = 26
const root = ref<HTMLElement>()
const table = ref<DataTableInst>()

const sorting = ref<{ column: number; descending: boolean }>()
const sorted = computed(() => {
  const order = sorting.value && props.columns[sorting.value.column].order
  if (!order) return props.rows
  const sign = sorting.value?.descending ? -1 : 1
  return props.rows.toSorted((a, b) => sign * compare(order(a), order(b)))
})

const collator = new Intl.Collator(undefined, { numeric: true })
const compare = (a: number | string, b: number | string): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b))

/** Up, down, and back to the order given. */
function sortBy(column: number): void {
  const again = sorting.value?.column === column
  sorting.value = again && sorting.value?.descending ? undefined : { column, descending: again }
}

function heading({ title, help, order }: Column<Row>, column: number): VNodeChild {
  if (!order) return h('span', { title: help }, title)
  const arrow = sorting.value?.column !== column ? '' : sorting.value.descending ? ' ↓' : ' ↑'
  return h('button', { class: 'plain', title: help ?? 'Sort', onClick: () => sortBy(column) }, title + arrow)
}

/** Text that its cell cuts short is shown whole to whoever points at it. */
function showWhole({ target }: MouseEvent): void {
  const cell = (target as HTMLElement).closest('td')
  if (cell && !cell.querySelector('.field')) cell.title = cell.scrollWidth > cell.clientWidth ? cell.innerText : ''
}

const widgetColumns = computed(() =>
  props.columns.map((column, key) => {
    const { width, align, cell: render } = column
    return { key, title: () => heading(column, key), width, align, render }
  }),
)
const totalWidth = computed(() => props.columns.reduce((sum, { width }) => sum + width, 0))
const selectedIndex = computed(() => sorted.value.findIndex(({ key }) => key === props.selected))

const rowProps = (row: Row) => ({
  'aria-selected': row.key === props.selected,
  onClick: () => emit('select', row),
  onFocusin: () => row.key !== props.selected && emit('select', row),
})

function step(by: number): void {
  const row = sorted.value.at(Math.max(0, Math.min(props.rows.length - 1, selectedIndex.value + by)))
  if (row) emit('select', row)
}

/** Up and down move the selection; in a field, they move to the same field of the next row. */
function move(event: KeyboardEvent, by: number): void {
  const target = event.target as HTMLElement
  if (target.matches('select')) return
  event.preventDefault()
  const cell = target.closest('td')
  if (!cell) return step(by)
  const row = by > 0 ? cell.parentElement?.nextElementSibling : cell.parentElement?.previousElementSibling
  row?.children[cell.cellIndex]?.querySelector<HTMLElement>('input, button')?.focus()
}

async function scrollToSelection(): Promise<void> {
  await nextTick()
  const scroller = root.value?.querySelector('.v-vl')
  if (!scroller || selectedIndex.value < 0) return
  const top = selectedIndex.value * ROW_HEIGHT
  const lowest = top + ROW_HEIGHT - scroller.clientHeight
  if (scroller.scrollTop > top) table.value?.scrollTo({ top })
  else if (scroller.scrollTop < lowest) table.value?.scrollTo({ top: Math.min(top, lowest + ROW_HEIGHT) })
}

// The list has no height until it has been laid out.
const scrollWhenLaidOut = (): void => void setTimeout(scrollToSelection, 50)

watch(selectedIndex, scrollToSelection)
onMounted(scrollWhenLaidOut)
onActivated(scrollWhenLaidOut)
</script>

<template>
  <div
    ref="root"
    class="table"
    role="group"
    tabindex="0"
    :aria-label="label"
    @mouseover="showWhole"
    @keydown.up="move($event, -1)"
    @keydown.down="move($event, 1)"
    @keydown.page-up.self="step(-10)"
    @keydown.page-down.self="step(10)"
    @keydown.home.self="step(-Infinity)"
    @keydown.end.self="step(Infinity)"
  >
    <NDataTable
      ref="table"
      size="small"
      flex-height
      virtual-scroll
      :bordered="false"
      :columns="widgetColumns"
      :data="sorted"
      :row-props
      :scroll-x="totalWidth"
      :min-row-height="ROW_HEIGHT"
      :scrollbar-props="{ trigger: 'none' }"
    >
      <template #empty
        ><span class="muted">{{ empty }}</span></template
      >
    </NDataTable>
  </div>
</template>

<style scoped>
.table {
  min-width: 0;
  min-height: 0;
  outline-offset: -1px;
}

.table:focus-visible {
  outline: none;
}

.table:focus-visible :deep(.n-data-table-th) {
  box-shadow: inset 0 2px var(--accent);
}

.n-data-table {
  height: 100%;
}

.table :deep(:is(td, th)) {
  height: 26px;
  padding: 0 8px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.table :deep(th) {
  font-size: 12px;
}

.table :deep(.n-data-table-empty) {
  padding: 12px;
}

.table :deep(.n-data-table .n-data-table-tr[aria-selected='true'] > td.n-data-table-td) {
  background: var(--accent-soft);
}

/* A field fills its cell, and shows as one only when it is pointed at. */
.table :deep(td:has(.field, button)) {
  position: relative;
  padding: 0 1px;
  overflow: visible;
}

.table :deep(.control) {
  height: 24px;
  background: none;
  text-align: inherit;
  text-overflow: ellipsis;
}

.table :deep(.control:not(:hover, :focus, [aria-invalid='true'])) {
  border-color: transparent;
}

.table :deep(.field:not(:focus-within, :hover) [role='alert']) {
  display: none;
}

.table :deep([role='alert']) {
  position: absolute;
  top: 100%;
  left: 0;
  z-index: 3;
  width: max-content;
  max-width: 280px;
  padding: 3px 8px;
  border: 1px solid var(--danger);
  border-radius: 4px;
  background: var(--danger-soft);
  text-align: left;
  white-space: normal;
  pointer-events: none;
}

.table :deep(td > label) {
  justify-content: center;
}

.table :deep(td > label input) {
  margin: 0;
}
</style>
