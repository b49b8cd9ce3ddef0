// Reads `{ file, options }` from standard input, revises the project, and prints the result with its measurements.
import { json } from 'node:stream/consumers'
import { readProject, revise } from '../../../out/main/api.js'

const { file, options } = await json(process.stdin)
const plans = []
const note = ({ seconds, cost, unplaced }) =>
  cost !== undefined && unplaced.length === 0 && plans.push({ seconds, cost })
const revision = await revise(readProject(file).project, { ...options, onPlan: note })
note(revision)
console.log(JSON.stringify({ ...revision, plans, megabytes: process.resourceUsage().maxRSS / 1024 }))
