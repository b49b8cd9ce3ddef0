import { onScopeDispose } from 'vue'
import type { Command } from '../../src-main/desktop/api'

type Name = Command['name']
type Handler<Given extends Name> = (command: Command & { name: Given }) => unknown

/** Carries out commands of the menus and their shortcuts for as long as the calling component lives. */
export function onCommands(handlers: { [Given in Name]?: Handler<Given> }): void {
  onScopeDispose(
    window.railslot.onCommand(command => void (handlers[command.name] as Handler<Name> | undefined)?.(command)),
  )
}
