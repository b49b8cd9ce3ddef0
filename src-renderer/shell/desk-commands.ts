import { onScopeDispose } from 'vue'
import { useDocumentStore } from '../stores/document'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'
import { onCommands } from './commands'

/** Text that is not yet part of the project has the browser's own undo. */
const isTypingInForm = (): boolean =>
  document.activeElement?.matches(':is(form, [role=dialog], [role=search]) input:not([type=checkbox])') ?? false

/** A field edits the project when it is left, so a shortcut leaves it for a moment. */
function commitTyping(): void {
  document.activeElement?.dispatchEvent(new FocusEvent('focusout', { bubbles: true }))
}

/** F6 goes from pane to pane, as in other desktop programs. */
function cyclePanes(event: KeyboardEvent): void {
  if (event.key !== 'F6') return
  const panes = [...document.querySelectorAll('[data-pane]')].filter(pane => pane.checkVisibility())
  const current = panes.findIndex(pane => pane.contains(document.activeElement))
  const next = event.shiftKey ? Math.max(current, 0) - 1 : (current + 1) % panes.length
  panes.at(next)?.querySelector<HTMLElement>('[role=tab][tabindex="0"]')?.focus()
}

/** The menu commands and keys that belong to no one view. */
export function useDeskCommands(): void {
  const documentStore = useDocumentStore()
  const project = useProjectStore()
  const solve = useSolveStore()
  const view = useViewStore()
  const layout = useLayoutStore()

  onScopeDispose(window.railslot.onCommand(commitTyping))
  onCommands({
    new: async () => (await documentStore.startNew()) && layout.show('edit'),
    open: ({ file }) => documentStore.open(file?.handle),
    'open-example': () => documentStore.openExample(),
    save: () => documentStore.save(),
    'save-as': () => documentStore.save('ask'),
    'save-and-close': async () => (await documentStore.save()) && window.railslot.closeWindow(),
    import: ({ files }) => layout.openDialog('import', { files }),
    'update-timetable': () => layout.openDialog('import', { updates: true }),
    export: () => layout.openDialog('export'),
    undo: () => (isTypingInForm() ? document.execCommand('undo') : project.undo()),
    redo: () => (isTypingInForm() ? document.execCommand('redo') : project.redo()),
    'add-train': () => view.openForm({ kind: 'blank', type: 'train' }),
    'add-maintenance': () => view.openForm({ kind: 'blank', type: 'maintenance' }),
    'add-delay': () => view.openForm({ kind: 'blank', type: 'delay' }),
    'add-blockade': () => view.openForm({ kind: 'blank', type: 'blockade' }),
    'add-restriction': () => view.openForm({ kind: 'blank', type: 'restriction' }),
    solve: () => solve.solve(),
    'cancel-solve': () => solve.cancel(),
    accept: () => solve.accept(),
  })

  window.addEventListener('keydown', cyclePanes)
  onScopeDispose(() => window.removeEventListener('keydown', cyclePanes))
}
