<script setup lang="ts">
// The project's own rolling stock: imported, or copied from a generic type and changed.
import { NButton, NDropdown } from 'naive-ui'
import { computed } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import type { RollingStockEntry } from '../../src-main/railway/file/traction-schemas'
import { GENERIC_STOCK } from '../../src-main/railway/running-times/generic-stock'
import { amount, AMOUNT, TEXT } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import { editableColumns, rowsOf, type EntryRow } from '../editing/cells'
import { useProjectStore } from '../stores/project'
import { SPEED, TONNES } from './notations'
import { addStock, importStock, stockName } from './rolling-stock'

const KINDS = [
  { value: 'locomotive', label: 'Locomotive' },
  { value: 'unit', label: 'Multiple unit' },
]
const GENERIC = GENERIC_STOCK.map((stock, key) => ({ key, label: stockName(stock) }))

const store = useProjectStore()
const listOf = (file: ProjectFile): RollingStockEntry[] => file.rollingStock ?? []
const rows = computed(() => rowsOf(listOf(store.file)))
const { value, choice, remove } = editableColumns(listOf, stockName)
const hasCurve = ({ entry }: EntryRow<RollingStockEntry>): boolean => entry.effort !== undefined

function rename(file: ProjectFile, stock: RollingStockEntry, id: string): void {
  for (const user of [...file.trains, ...(file.requests ?? [])]) if (user.traction === stock.id) user.traction = id
  stock.id = id
}

function hauled({ entry: { hauls } }: EntryRow<RollingStockEntry>): string {
  return hauls ? `${hauls.load} t of ${hauls.kind}` : ''
}

const columns = [
  remove((file, index) => file.rollingStock?.splice(index, 1)),
  value('Code', 120, 'id', TEXT, { required: true, set: (stock, id = '', file) => rename(file, stock, id) }),
  value('Name', 170, 'name', TEXT),
  choice('Kind', 112, 'kind', () => KINDS),
  value('Mass (t)', 66, 'mass', TONNES, { required: true }),
  value('Length (m)', 78, 'length', AMOUNT, { required: true }),
  value('Speed (km/h)', 92, 'maxSpeed', SPEED, { required: true }),
  { ...value('Power (kW)', 82, 'power', AMOUNT, { absent: hasCurve }), help: 'At the wheels' },
  { ...value('Effort (kN)', 78, 'startingEffort', AMOUNT, { absent: hasCurve }), help: 'On starting' },
  value('Braking (m/s²)', 98, 'braking', amount({ least: 0.01, most: 5 }), { placeholder: 'by its load' }),
  { title: 'Hauls', width: 116, cell: hauled },
]

function copy(key: number): void {
  const stock = GENERIC_STOCK[key]
  store.edit('Add rolling stock', file => addStock(file, { ...stock, name: `${stockName(stock)} (copy)` }))
}
</script>

<template>
  <div class="view">
    <div class="bar">
      <span class="spacer" />
      <NButton size="small" @click="importStock">Import a railtoolkit file…</NButton>
      <NDropdown trigger="click" size="small" :options="GENERIC" @select="copy">
        <NButton size="small">Copy a generic type</NButton>
      </NDropdown>
    </div>
    <RowTable
      class="fill"
      label="Table of rolling stock"
      empty="Any train can be given a generic locomotive or unit. For one with figures of its own, import it, or copy a generic type and change it."
      :columns
      :rows
    />
  </div>
</template>
