<script setup lang="ts">
import { NButton, NDropdown } from 'naive-ui'
import { computed, shallowRef } from 'vue'
import { useRepairStore } from './repair-store'
import { rulingsOn, type Ruling } from './rulings'

const { train } = defineProps<{ train: string }>()
const rulings = shallowRef<Ruling[]>([])
const options = computed(() => rulings.value.map(({ label }, key) => ({ label, key, props: { role: 'menuitem' } })))

function open(isOpen: boolean): void {
  if (!isOpen) return
  rulings.value = rulingsOn(train)
  useRepairStore().prepare()
}

const choose = (key: number): void => rulings.value[key].run()
</script>

<template>
  <NDropdown size="small" trigger="click" placement="top-start" :options @update:show="open" @select="choose">
    <NButton size="tiny">Cancel, keep or let go first…</NButton>
  </NDropdown>
</template>
