// What a built command line says of itself, and what it does when it is run.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { jsonFacts } from './json-facts.js'

const BETWEEN_PRESSES_MILLISECONDS = 200
const LONGEST_RUN_MILLISECONDS = 100_000

/** Ways to the exit statuses that no input leads to. Ctrl-C is pressed once the command prints, and so is at work. */
const MISHAPS = {
  fault: { preload: 'console.log = () => { throw new Error() }' },
  'one Ctrl-C': { onOutput: child => child.kill('SIGINT') },
  // The timer keeps it from ending before the second press.
  'two Ctrl-Cs': {
    preload: 'setInterval(() => {}, 1000)',
    onOutput(child) {
      const timer = setInterval(() => child.kill('SIGINT'), BETWEEN_PRESSES_MILLISECONDS)
      child.on('exit', () => clearInterval(timer))
    },
  },
}

export function runCommand(checkout, line, { cwd, mishap } = {}) {
  const { preload, onOutput } = MISHAPS[mishap] ?? {}
  const node = preload ? ['--import', `data:text/javascript,${preload}`] : []
  const child = spawn(process.execPath, [...node, path.join(checkout, 'out/main/cli.js'), ...line.split(' ')], {
    cwd,
    timeout: LONGEST_RUN_MILLISECONDS,
    killSignal: 'SIGKILL',
  })
  const printed = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', text => {
      if (!printed.stdout && !printed.stderr) onOutput?.(child)
      printed[stream] += text
    })
  }
  return new Promise((resolve, reject) =>
    child.on('error', reject).on('close', status => resolve({ status, ...printed })),
  )
}

export async function inCopyOf(folder, work) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-test-'))
  try {
    fs.cpSync(folder, copy, { recursive: true })
    return await work(copy)
  } finally {
    fs.rmSync(copy, { recursive: true, force: true, maxRetries: 5 })
  }
}

/** Runs an invocation of `recording/invocations.js` among the files of `folder`. */
export function invocationFacts(checkout, folder, { run, mishap, json = {}, text = {} }) {
  return inCopyOf(folder, async cwd => {
    const { status, ...printed } = await runCommand(checkout, run, { cwd, mishap })
    const read = name => {
      const file = path.join(cwd, name)
      return printed[name] ?? (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '')
    }
    // One value, or one a line.
    const values = name =>
      read(name)
        .split(/(?<=^[^ \n].*\}|^\})\n/m)
        .filter(Boolean)
        .map(part => JSON.parse(part))
    const ofJson = ([name, pinned]) =>
      values(name).flatMap(value => jsonFacts(value, pinned).map(fact => `${name} ${fact}`))
    const ofText = ([name, pattern]) =>
      `${name} holds ${[...new Set(read(name).match(new RegExp(pattern, 'gm')))].sort().join(' | ')}`
    const facts = [`exit ${status}`, ...Object.entries(json).flatMap(ofJson), ...Object.entries(text).map(ofText)]
    return { facts: [...new Set(facts)], stderr: printed.stderr }
  })
}

/** Its arguments, and each flag's short form, arity, choices and default. Wording is left out, so it may change. */
export async function helpFacts(checkout, command) {
  const { stdout } = await runCommand(checkout, `${command} --help`)
  const operands = /^Usage: .*\[options\](.*)/.exec(stdout)?.[1].match(/\S+/g) ?? []
  const arity = operand => operand.replace(/[^<>[\].]+/, 'VALUE')
  const entries = stdout.replace(/\n {7,}(?!-)/g, ' ').matchAll(/^ +(?:(-\w), )?(--[\w-]+)(?: ([<[]\S+))?(.*)/gm)
  const flags = [...entries].flatMap(([, short, flag, operand, words]) => {
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(words)?.[1].match(/[^", ]+/g) ?? []
    const stated = /default: ([^)]*)\)/.exec(words)?.[1].replaceAll('"', '') ?? ''
    const fallback = /^\S+$/.test(stated) ? stated : stated.match(/\d[\d.]*/g)?.join(' ')
    return [
      `${flag} takes ${operand ? arity(operand) : 'nothing'}`,
      ...(short ? [`${flag} is also ${short}`] : []),
      ...choices.map(choice => `${flag} may be ${choice}`),
      ...(fallback ? [`${flag} defaults to ${fallback}`] : []),
    ]
  })
  return [...operands.map((operand, index) => `argument ${index + 1} is ${arity(operand)}`), ...flags]
}
