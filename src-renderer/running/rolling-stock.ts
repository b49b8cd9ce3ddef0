// The rolling stock that a train can be given, and the ways to add to it.
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import type { RollingStockEntry } from '../../src-main/railway/file/traction-schemas'
import { availableStock } from '../../src-main/railway/running-times/generic-stock'
import { DEFAULT_SUPPLEMENT } from '../../src-main/railway/running-times/traction'
import { freeId } from '../common/free-id'
import { runJob } from '../run-job'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'

export const stockName = ({ id, name }: RollingStockEntry): string => name || id

export function stockChoices(file: ProjectFile): { value: string; label: string }[] {
  const all = availableStock(file.rollingStock)
  return all.map(stock => {
    const isShared = all.some(other => other !== stock && stockName(other) === stockName(stock))
    return { value: stock.id, label: isShared ? `${stockName(stock)} (${stock.id})` : stockName(stock) }
  })
}

/** What a train has where it leaves these fields empty. */
export function impliedFigures(
  file: ProjectFile,
  traction: string | undefined,
): Record<'load' | 'maxSpeed' | 'supplement', string> {
  const stock = availableStock(file.rollingStock).find(({ id }) => id === traction)
  return {
    load: stock?.hauls ? `${stock.hauls.load}` : 'none',
    maxSpeed: 'its own',
    supplement: `${file.policy?.supplement ?? DEFAULT_SUPPLEMENT}`,
  }
}

/** Gives the id that it gets, which is another where its own is taken. */
export function addStock(file: ProjectFile, stock: RollingStockEntry): string {
  const taken = availableStock(file.rollingStock)
  const id = taken.some(other => other.id === stock.id) ? freeId(`${stock.id}-`, taken) : stock.id
  file.rollingStock = [...(file.rollingStock ?? []), { ...stock, id }]
  return id
}

/** Asks for a railtoolkit file and adds its trains to the project. Gives the id of the first. */
export async function importStock(): Promise<string | undefined> {
  const notices = useNoticeStore()
  const chosen = await window.railslot.chooseFiles('rolling-stock')
  if (!chosen.ok) return void notices.fail('No file was chosen', chosen.failure)
  const file = chosen.value.at(0)
  const read = file && (await runJob('rollingStock', { handle: file.handle }).outcome)
  if (!read) return undefined
  if (!read.ok) return void notices.fail(`${file.name} was not imported`, read.failure)
  let ids: string[] = []
  if (!useProjectStore().edit('Import rolling stock', draft => (ids = read.value.map(stock => addStock(draft, stock)))))
    return undefined
  notices.tell(`Imported ${read.value.map(stockName).join(', ')}`)
  return ids[0]
}
