// The live loop and the studies, each through the built command in a process of its own, start-up included.
// - The two studies that have a target for their time, on every core.
// - Delay saved by control on the Dutch network, 15:00–17:00, with 8 % and 20 % of trains delayed (Rudan et al.),
//   at 15 s a solve. The saving is against first come, first served. Held orders are given beside it.
// - The closed loop on that network: DDZD-ZLW is blocked 15:00–16:00, first announced for 40 min, and 2 % of trains are
//   delayed (Cavone et al.). Memory is sampled between steps. The day as it ran is then given to `railslot check`.
// The last two run side by side, on one thread each.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { mean, printTable } from './support/runs.js'

const CLI = path.resolve(import.meta.dirname, '../../out/main/cli.js')
const MEMORY_METER = `import fs from 'node:fs'
  import { isMainThread } from 'node:worker_threads'
  if (isMainThread) setInterval(() => fs.writeSync(3, process.memoryUsage.rss() + ' '), 200).unref()`

const percent = share => `${(100 * share).toFixed(1)} %`

async function railslot(...args) {
  const started = performance.now()
  const meter = ['--import', `data:text/javascript,${encodeURIComponent(MEMORY_METER)}`]
  const child = spawn(process.execPath, [...meter, CLI, ...args.map(String)], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  })
  const [stdout, stderr, memory, [status]] = await Promise.all([...child.stdio.slice(1).map(text), once(child, 'exit')])
  if (status !== 0 && status !== 1) throw new Error(`railslot ${args.join(' ')} exited with ${status}:\n${stderr}`)
  const megabytes = memory
    .trim()
    .split(' ')
    .map(bytes => bytes / 2 ** 20)
  return { status, stdout, megabytes, seconds: (performance.now() - started) / 1000 }
}

async function studyTimes(corridor) {
  const sensitivity = await railslot('sensitivity', corridor('karlskrona-malmo'), '--control', 'none')
  const simulate = await railslot('simulate', corridor('norway-a'), '--from', '06:00', '--until', '14:00', '--runs', 4)
  printTable(
    ['Study', 'Seconds', 'Target'],
    [
      ['Uncontrolled sensitivity, all of karlskrona-malmo', sensitivity.seconds.toFixed(1), 10],
      ['simulate, 4 runs, norway-a 06:00–14:00', simulate.seconds.toFixed(1), 30],
    ],
  )
}

async function savings(corridor, folder, quick) {
  const rows = []
  const [until, runs] = quick ? ['15:10', 1] : ['17:00', 4]
  for (const share of quick ? [0.08] : [0.08, 0.2]) {
    const file = path.join(folder, 'report.json')
    const flags = ['--from', '15:00', '--until', until, '--share', share, '--runs', runs, '--threads', 1, '-o', file]
    const { seconds } = await railslot('simulate', corridor('netherlands'), ...flags, '--time-limit', quick ? 2 : 15)
    const {
      trains,
      uncontrolled,
      firstCome,
      controlled,
      saving,
      warnings = [],
    } = JSON.parse(fs.readFileSync(file, 'utf8'))
    for (const { message } of warnings) console.error(`Warning: ${message}`)
    const eachCase = write => [uncontrolled, firstCome, controlled].map(write).join(' / ')
    const change = figure => [
      eachCase(figures => Math.round(figures[figure] / 60)),
      saving ? percent(saving[figure]) : '',
    ]
    rows.push([
      `${percent(share)} of ${trains}, ${runs} runs`,
      ...change('totalDelay'),
      ...change('secondaryDelay'),
      eachCase(figures => percent(figures.punctuality)),
      eachCase(figures => figures.controlActions.toFixed(0)),
      firstCome.fallbacks.length,
      (seconds / runs).toFixed(1),
    ])
  }
  return rows
}

async function closedLoop(corridor, folder, quick) {
  const [project, day, asRun] = ['project', 'day', 'as-run'].map(name => path.join(folder, `${name}.json`))
  const requests = [{ type: 'blockade', id: 'blockade', section: 'DDZD-ZLW', from: '15:00', until: '16:00' }]
  fs.writeFileSync(
    project,
    JSON.stringify({ ...JSON.parse(fs.readFileSync(corridor('netherlands'), 'utf8')), requests }),
  )
  const period = quick ? ['--from', '14:59', '--until', '15:02'] : ['--from', '14:55', '--until', '16:15']
  const flags = ['--share', 0.02, '--first-estimate', 40, '--json', '-o', day, '--as-run', asRun]
  const { stdout, megabytes } = await railslot('live', project, ...period, ...flags)
  const steps = stdout
    .trim()
    .split('\n')
    .map(line => JSON.parse(line))
  const seconds = steps.map(step => step.seconds)
  const { status } = await railslot('check', asRun, day)
  const { trains, turns, cost } = JSON.parse(fs.readFileSync(day, 'utf8'))
  const quarter = index => megabytes.slice((index * megabytes.length) / 4, ((index + 1) * megabytes.length) / 4 + 1)
  return [
    ['Steps', steps.length],
    ['Seconds a step, mean (target: under 5)', mean(seconds).toFixed(1)],
    ['The same, during the blockade', mean(seconds.filter((_, at) => steps[at].mode === 'disruption')).toFixed(1)],
    ['Seconds a step, most (target: 20)', Math.max(...seconds).toFixed(1)],
    ['Mean memory in each quarter of the run, MB', [0, 1, 2, 3].map(at => Math.round(mean(quarter(at)))).join(', ')],
    ['Steps that left no valid plan', steps.filter(step => !step.valid).length],
    ['Decisions', steps.flatMap(step => step.decisions).length],
    [
      'Trains cut, turns',
      `${trains.filter(({ calls }) => calls.some(call => call.cancelled)).length}, ${turns?.length ?? 0}`,
    ],
    ['Cost of the day as it ran', cost],
    ['It passes `check`', status === 0 ? 'yes' : 'NO'],
  ]
}

export async function run({ data, quick }) {
  const corridor = name => path.join(data, 'corridors', `${name}.json`)
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  try {
    await studyTimes(corridor)
    const [saved, loop] = await Promise.all([savings(corridor, folder, quick), closedLoop(corridor, folder, quick)])
    const delays = ['Total delay, min', 'Saved', 'Secondary, min', 'Saved']
    console.log('Held orders / first come, first served / controlled. The saving is against the second.\n')
    printTable(['Trains delayed', ...delays, 'Within 5 min', 'Actions', 'Fallbacks', 'Seconds a run'], saved)
    printTable(['Closed loop', ''], loop)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}
