// Tiny random projects on a railway that is partly guessed. RAILSLOT_SEEDS=0-2000 tries more of them.
import { expect, test } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { guessesOf, guessWarnings } from '../../../src-main/railway/guesses/guess-warnings'
import { confirmGuess, denyGuess } from '../../../src-main/railway/guesses/settle-guess'
import { hasPlan } from '../../../src-main/railway/model/revision'
import { guessedProject } from '../../support/cases/guessed-project'
import { expectAgreement } from '../../support/optimum'
import { forbiddenByGuesses } from '../../support/oracles/guess-oracle'
import { leastScore, UNPLACED } from '../../support/oracles/timetable-brute-force'

const [first, until] = (process.env.RAILSLOT_SEEDS ?? '0-40').split('-').map(Number)
const SEEDS = Array.from({ length: until - first }, (_, index) => first + index)
const TIME_FOR_MANY_SEEDS = 3_600_000

function solved(seed, guesses) {
  const file = guessedProject(seed, guesses)
  const { project } = readProject(file)
  const revision = reviseInPlace(project, { workLimit: 1, seed })
  const score = hasPlan(revision) ? revision.cost + UNPLACED * revision.unplaced.length : Infinity
  return { file, project, revision, score }
}

test(
  'a plan that avoids guesses has no warning, and is the best that brute force finds',
  () => {
    const outcomes = SEEDS.map(seed => {
      const { project, revision, score } = solved(seed, 'avoid')
      if (hasPlan(revision)) {
        expectAgreement(project, revision, `seed ${seed}`)
        expect(guessWarnings(project, revision), `seed ${seed}`).toEqual([])
      }
      const horizon = Math.min(90, Math.max(28, ...revision.trains.map(({ calls }) => calls.at(-1).arrival + 3)))
      const limits = { horizon, ceiling: score + 0.01, mostSteps: 1e5, forbids: forbiddenByGuesses(project) }
      return { seed, status: revision.status, score, ...leastScore(project, limits) }
    })
    const isWrong = ({ status, score, least, isExhaustive }) =>
      status === 'unknown' || (isExhaustive ? least !== score : least < score)
    expect(outcomes.filter(isWrong)).toEqual([])
    expect(outcomes.filter(({ isExhaustive }) => isExhaustive).length).toBeGreaterThan(0.6 * SEEDS.length)
  },
  TIME_FOR_MANY_SEEDS,
)

test(
  'a plan that is better for using guesses says so',
  () => {
    const better = SEEDS.filter(seed => {
      const [using, avoiding] = ['use', 'avoid'].map(guesses => solved(seed, guesses))
      if (avoiding.revision.status === 'feasible' || using.score >= avoiding.score) return false
      expectAgreement(using.project, using.revision, `seed ${seed}`)
      expect(guessWarnings(using.project, using.revision), `seed ${seed}`).not.toEqual([])
      return true
    })
    expect(better.length).toBeGreaterThan(0.1 * SEEDS.length)
  },
  TIME_FOR_MANY_SEEDS,
)

test(
  'either answer to a guess gives a sound file without that guess',
  () => {
    for (const seed of SEEDS) {
      const file = guessedProject(seed, 'use')
      const before = JSON.stringify(file)
      for (const guess of guessesOf(readProject(file).project)) {
        for (const answer of [confirmGuess, denyGuess]) {
          const { project } = readProject(JSON.parse(JSON.stringify(answer(file, guess))))
          expect(guessesOf(project), `seed ${seed}`).not.toContainEqual(guess)
        }
      }
      expect(JSON.stringify(file)).toBe(before)
    }
  },
  TIME_FOR_MANY_SEEDS,
)
