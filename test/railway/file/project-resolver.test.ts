import { expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { projectResolver, resolveProject } from '../../../src-main/railway/file/resolve/resolve-project'
import { withDrivingRules } from '../../support/cases/driving-rules'
import { randomProject } from '../../support/cases/random-project'

it('an edit of requests or pins gives the project that a fresh reading does, and leaves the one before alone', () => {
  for (let seed = 0; seed < 60; seed++) {
    const { file } = readProject(withDrivingRules(randomProject(seed), seed))
    const bare = { ...file, requests: undefined, pins: undefined }
    const resolve = projectResolver()
    const versions = [file, bare, file, { ...bare, trains: file.trains.slice(1) }]
    const projects = versions.map(resolve)
    expect(projects).toEqual(versions.map(version => resolveProject(version)))
    expect(projects[1].trains[0].calls).toBe(projects[0].trains[0].calls)
  }
})
