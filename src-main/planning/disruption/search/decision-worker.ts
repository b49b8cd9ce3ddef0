import { once } from 'node:events'
import { parentPort, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import { loadHighs } from '../../../engine'
import { DecisionSearch } from './decision-search'
import type { SearchNews, SearchTask } from './search-task'

const port = parentPort as MessagePort
const [task] = (await once(port, 'message')) as [SearchTask]
const search = new DecisionSearch(
  task,
  news => port.postMessage(news),
  () => receiveMessageOnPort(port)?.message as SearchNews | undefined,
)
if (search.open()) search.run(task.settings.options.bilevel ? await loadHighs() : undefined)
