// Solves one project many times through the built API, and prints what the process holds after a quarter and after all.
import { readProjectFile, revise } from '../../out/main/api.js'

const [file, solves] = process.argv.slice(2)
const { project } = await readProjectFile(file)

async function heldAfter(count) {
  for (let solved = 0; solved < count; solved++) {
    const { status } = await revise(project, { threads: 1, timeLimit: 100 })
    if (status !== 'optimal') throw new Error(`A solve ended as ${status}.`)
  }
  globalThis.gc()
  return { ...process.memoryUsage(), resources: process.getActiveResourcesInfo().length }
}

console.log(JSON.stringify({ early: await heldAfter(solves * 0.25), late: await heldAfter(solves * 0.75) }))
