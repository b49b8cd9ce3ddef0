import '../no-eval'
import type { TrainEntry } from '../../src-main/railway/file/project-file'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import type { Project } from '../../src-main/railway/model/project'
import { applyDelta, type FileDelta } from './file-delta'
import { QUESTIONS, type Question, type Subject } from './questions'

let trains: TrainEntry[] = []
let project: Project

addEventListener('message', ({ data }: MessageEvent<string>) => {
  const { question, delta, subject }: { question: Question; delta?: FileDelta; subject: Subject } = JSON.parse(data)
  try {
    if (delta) {
      const file = applyDelta(trains, delta)
      trains = file.trains
      project = resolveProject(file)
    }
    postMessage({ answer: QUESTIONS[question](project, subject) })
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) })
  }
})
