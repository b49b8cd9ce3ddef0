import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { loadHighs } from '../../../src-main/engine/milp/highs/highs'
import { writeMps } from '../../../src-main/planning/solve/write-mps'
import { readProject } from '../../../src-main/railway/file/read-project'
import { wishProject } from '../../support/cases/extra-train'
import { railslot } from '../../support/cli'
import { scratchFolder } from '../../support/scratch'
import { smallCases } from '../../support/small-cases'

const scratch = scratchFolder()

async function optimumOf(data) {
  const highs = await loadHighs()
  return highs.withModel({ format: 'mps', data }, model => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 })
    model.run()
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : undefined
  })
}

const mps = (file, options = {}) => writeMps(readProject(file).project, options)

describe('an MPS file, read back', () => {
  it.each(smallCases.filter((_, index) => index % 4 === 0))(
    'has the optimum of $name',
    async ({ project, optimal }) => {
      expect(await optimumOf(await mps(project))).toBeCloseTo(optimal.cost, 1)
    },
  )

  it('costs nothing where there are no requests', async () => {
    expect(await optimumOf(await mps(wishProject({ requests: [] })))).toBe(0)
  })
})

describe('railslot export --format mps', () => {
  const project = scratch.write('wish.railslot', wishProject())
  const output = scratch.path('model.mps')

  it("writes the paper's basic model when asked, which is larger", async () => {
    expect(railslot('export', project, '--format', 'mps', '--engine', 'model=basic', '-o', output).status).toBe(0)
    expect(fs.statSync(output).size).toBeGreaterThan((await mps(wishProject())).length)
    expect(await optimumOf(fs.readFileSync(output))).toBeCloseTo(960, 1)
  })

  it('refuses a blockade, whose cancellations are not in the model', () => {
    const blockade = { type: 'blockade', id: 'B', section: 'A-B', from: '09:50', until: '11:00' }
    const blocked = scratch.write('blocked.railslot', wishProject({ requests: [blockade], policy: {} }))
    const { status, stderr } = railslot('export', blocked, '--format', 'mps', '-o', output)
    expect([status, stderr]).toEqual([2, expect.stringMatching(/blocked\.railslot.*requests.*cancelled/s)])
  })
})
