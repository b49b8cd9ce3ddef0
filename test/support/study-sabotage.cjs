// Loaded with --require. In the workers of a study, it does the harm that STUDY_SABOTAGE names when one has an answer.
const { parentPort, workerData, threadId } = process.getBuiltinModule('node:worker_threads')

const crash = () => {
  throw new Error('sabotaged')
}

const HARMS = {
  'crash the first worker': answer => (threadId === 1 ? crash() : answer),
  'end the first worker silently': answer => (threadId === 1 ? process.exit() : answer),
  'crash always': crash,
  'crash on a delay of train 2': (answer, task) => (task.delays[0].train === '2' ? crash() : answer),
  'crash under control': (answer, task) => (task.control ? crash() : answer),
  warn(answer) {
    const warnings = [{ kind: 'solver', message: 'A plan was set aside.' }]
    for (const run of [answer].flat(2)) run.warnings = warnings
    return answer
  },
}

if (workerData?.setup) {
  const { on, postMessage } = parentPort
  let task
  parentPort.on = (name, listener) => on.call(parentPort, name, message => listener((task = message)))
  parentPort.postMessage = answer => postMessage.call(parentPort, HARMS[process.env.STUDY_SABOTAGE](answer, task))
}
