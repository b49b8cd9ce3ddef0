// A solve of a few seconds runs mostly on code that is still being compiled, and each worker compiles its own.
import { setFlagsFromString } from 'node:v8'

const FLAGS = [
  // With less inlining, compiling is done sooner.
  '--max-inlined-bytecode-size-cumulative=200',
  // Optimising all of HiGHS that is barely warm would take a core for seconds.
  '--wasm-tiering-budget=100000000',
  // The other cores have workers of their own.
  '--no-parallel-scavenge',
]

/** Node 20 has no middle tier, and would spend as long on optimising code that runs once as on running it. */
const FOR_NODE_20 = ['--interrupt-budget=600000']

export function setCompilerFlags(): void {
  const isNode20 = process.versions.v8.startsWith('11.3.')
  for (const flag of [...FLAGS, ...(isNode20 ? FOR_NODE_20 : [])]) setFlagsFromString(flag)
}
