// Reads `{ file, options }` from standard input, revises the project, and prints the result with its peak memory.
import { json } from 'node:stream/consumers'
import { setCompilerFlags } from '../../../out/main/compiler-flags.js'
import { timedRevision } from './runs.js'

setCompilerFlags()
const { file, options } = await json(process.stdin)
const result = await timedRevision(file, options)
console.log(JSON.stringify({ ...result, megabytes: process.resourceUsage().maxRSS / 1024 }))
