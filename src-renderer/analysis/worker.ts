import '../no-eval'
import type { TrainEntry } from '../../src-main/railway/file/project-file'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { applyDelta, type FileDelta } from './file-delta'
import { QUESTIONS, type Question } from './questions'

let trains: TrainEntry[] = []

addEventListener('message', ({ data }: MessageEvent<string>) => {
  const asked: { question: Question; delta: FileDelta; timetable: Timetable } = JSON.parse(data)
  const file = applyDelta(trains, asked.delta)
  trains = file.trains
  try {
    postMessage({ answer: QUESTIONS[asked.question](resolveProject(file), asked.timetable) })
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) })
  }
})
