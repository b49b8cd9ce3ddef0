import { parentPort, workerData } from 'node:worker_threads'
import { loadHighs } from '../../../engine'
import { DecisionSearch } from './decision-search'
import type { SearchTask } from './decision-trials'

const task = workerData as SearchTask
const search = new DecisionSearch(task, news => parentPort?.postMessage(news))
if (search.open()) search.run(task.settings.options.bilevel ? await loadHighs() : undefined)
