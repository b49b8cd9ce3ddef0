import { receiveMessageOnPort } from 'node:worker_threads'
import { loadHighs, serveOneTask } from '../../../engine'
import { DecisionSearch } from './decision-search'
import type { SearchNews, SearchTask } from './search-task'

await serveOneTask(async (task: SearchTask, port) => {
  const search = new DecisionSearch(
    task,
    news => port.postMessage(news),
    () => receiveMessageOnPort(port)?.message as SearchNews | undefined,
  )
  if (search.open()) search.run(task.settings.options.bilevel ? await loadHighs() : undefined)
})
