import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import { SPACINGS } from '../../src-main/pictures/content/spacing'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'

/** How the planner has chosen to read the diagram. A filter does not outlive its project. */
export const useReadingStore = defineStore('reading', () => {
  const projectStore = useProjectStore()
  const spacing = remembered('station-spacing', z.enum(SPACINGS), 'distance')
  const hiddenCategories = shallowRef<ReadonlySet<string>>(new Set())
  const leastChange = ref(0)
  const shadesDelay = ref(false)
  const isFiltered = computed(() => hiddenCategories.value.size > 0 || leastChange.value > 0)

  function showCategory(category: string, isShown: boolean): void {
    const others = [...hiddenCategories.value].filter(each => each !== category)
    hiddenCategories.value = new Set(isShown ? others : [...others, category])
  }

  function showAll(): void {
    hiddenCategories.value = new Set()
    leastChange.value = 0
  }

  watch(() => projectStore.opened, showAll, { flush: 'sync' })

  return { spacing, hiddenCategories, leastChange, shadesDelay, isFiltered, showCategory, showAll }
})
