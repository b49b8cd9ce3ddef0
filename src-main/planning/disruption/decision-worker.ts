import { parentPort, workerData } from 'node:worker_threads'
import { loadHighs } from '../../engine/milp/highs'
import { DecisionSearch, type SearchTask } from './decision-search'

const task = workerData as SearchTask
const highs = task.settings.options.bilevel ? await loadHighs() : undefined
new DecisionSearch(task, news => parentPort?.postMessage(news)).run(highs)
