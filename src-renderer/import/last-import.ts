import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { ChosenFile } from '../../src-main/desktop/api'
import { useProjectStore } from '../stores/project'
import type { ImportOptions } from './preview'

/** Where the open project came from, so that more of its days can be loaded without choosing it all again. */
export const useLastImportStore = defineStore('last-import', () => {
  const projectStore = useProjectStore()
  const source = shallowRef<{ files: ChosenFile[]; settings: ImportOptions; mapping: ImportOptions }>()
  watch(
    () => projectStore.opened,
    () => (source.value = undefined),
    { flush: 'sync' },
  )
  return { source }
})
