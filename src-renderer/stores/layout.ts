import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import * as z from 'zod'
import { useNoticeStore } from './notices'
import { paneOf, type ViewId } from './panes'
import { remembered } from './remembered'

/** The side pane's size is in pixels, and the bottom pane's in hundredths of the window's height. */
const paneSchema = z.object({ view: z.string(), open: z.boolean(), size: z.number() })

/** Which views and dialog are shown, and how much room each pane has. */
export const useLayoutStore = defineStore('layout', () => {
  const panes = remembered('panes', z.object({ side: paneSchema, main: paneSchema, bottom: paneSchema }), {
    side: { view: 'requests', open: true, size: 310 },
    main: { view: 'diagram', open: true, size: 0 },
    bottom: { view: 'occupancy', open: true, size: 28 },
  })
  /** The bottom pane has the main pane's room too. */
  const maximised = ref(false)
  const dialog = shallowRef<{ id: string; props: Record<string, unknown> }>()

  /** Brings a view to the front of its pane. */
  function show(view: ViewId): void {
    Object.assign(panes.value[paneOf(view)], { view, open: true })
    if (paneOf(view) === 'main') maximised.value = false
  }

  function openDialog(id: string, props: Record<string, unknown> = {}): void {
    // It would lie over the dialog's buttons.
    useNoticeStore().clearNews()
    dialog.value = { id, props }
  }

  function closeDialog(): void {
    dialog.value = undefined
  }

  return { panes, maximised, dialog, show, openDialog, closeDialog }
})
