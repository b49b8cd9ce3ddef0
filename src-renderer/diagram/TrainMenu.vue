<script setup lang="ts">
import { NDropdown, type DropdownOption } from 'naive-ui'
import { rulingsOn } from '../adjust/rulings'
import { useDayStore } from '../stores/day'
import { useLayoutStore } from '../stores/layout'
import { useViewStore } from '../stores/view'
import { usePictureStore } from './store'

const { train } = defineProps<{ train: string; x: number; y: number }>()
const emit = defineEmits<{ close: [] }>()
const view = useViewStore()
const { project, sourceOf } = useDayStore()

const isRequest = project.extraTrains.some(({ id }) => id === train)
const actions = [
  ...(isRequest
    ? [{ label: 'Edit the request', run: () => view.openForm({ kind: 'edit', id: sourceOf(train) }) }]
    : [
        { label: 'Copy as request', run: () => view.copyTrainAsRequest(train) },
        { label: 'Enter a delay', run: () => view.openForm({ kind: 'blank', type: 'delay' }) },
      ]),
  { label: 'Show its route', run: () => usePictureStore().showRouteOf(train) },
  { label: 'Show its times', run: () => useLayoutStore().show('timetable') },
  ...rulingsOn(train),
]
const options: DropdownOption[] = actions.map(({ label }, key) => ({ label, key, props: { role: 'menuitem' } }))
const choose = (key: number): void => void actions[key].run()
</script>

<template>
  <NDropdown
    show
    size="small"
    trigger="manual"
    placement="bottom-start"
    :x
    :y
    :options
    @select="choose"
    @update:show="emit('close')"
    @clickoutside="emit('close')"
  />
</template>
