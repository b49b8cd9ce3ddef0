import { parentPort, workerData } from 'node:worker_threads'
import { STUDY_RUNNERS, type StudyName } from './study-runners'

// `runStudy` has matched the setup and the tasks to the name.
const { name, setup } = workerData as { name: StudyName; setup: never }
const run = STUDY_RUNNERS[name](setup)
parentPort?.on('message', task => parentPort?.postMessage(run(task as never)))
