import { Spacing } from '../../../src-main/engine/problem/problem'
import { ProblemBuilder } from '../../../src-main/engine/problem/problem-builder'

export const FEATURES = [
  'routes',
  'optional',
  'headway',
  'starts',
  'easings',
  'lanes',
  'losses',
  'maxDurations',
  'earlyRates',
  'negativeRates',
  'jumps',
  'queues',
  'severalClaims',
  'owners',
  'buffers',
  'ties',
  'grid',
  'ownTimes',
]

function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
  const between = (low, high) => low + Math.floor(fraction() * (high - low + 1))
  return { between, chance: share => fraction() < share, pick: items => items[between(0, items.length - 1)] }
}

/**
 * A seeded problem small enough for `bruteForce`. Each seed uses about half of the features, unless they are named.
 * `openEnded` leaves every step without a latest start, and makes the trains shorter to make up for it.
 * `blockers` adds trains of one step and one duration, as closures are.
 */
export function randomProblem(
  seed,
  { features = undefined, trains = undefined, openEnded = false, blockers = 0 } = {},
) {
  const { between, chance, pick } = dice(seed)
  const used = new Set(features ?? FEATURES.filter(() => chance(0.5)))
  const sometimes = (feature, share) => used.has(feature) && chance(share)
  const resolution = used.has('grid') ? between(2, 3) : 1
  const builder = new ProblemBuilder()
  const resources = Array.from({ length: between(2, 4) }, () =>
    builder.addResource({ headway: between(1, 2), startsOnly: sometimes('starts', 0.3) }),
  )
  const claiming = []
  const all = []

  const claim = resource => ({
    resource,
    gap: between(0, 2),
    buffer: sometimes('buffers', 0.3) ? between(1, 2) : 0,
    stream: sometimes('headway', 0.8) ? pick([1, 1, 2]) : 0,
  })
  const option = () => {
    const minDuration = between(0, 2)
    const claimed = new Set([pick(resources), ...(sometimes('severalClaims', 0.4) ? [pick(resources)] : [])])
    return {
      claims: chance(0.1) ? [] : [...claimed].map(claim),
      cost: pick([0, 0, 1, 4]),
      minDuration,
      maxDuration: sometimes('maxDurations', 0.4) ? minDuration + between(0, resolution) : Infinity,
      lossBefore: sometimes('losses', 0.3) ? 1 : 0,
      lossAfter: sometimes('losses', 0.3) ? 1 : 0,
      ...lanesOf(used.has('lanes') ? pick([0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 3]) : 0),
    }
  }
  const term = time => {
    const at = time + between(-1, 2)
    const jump = sometimes('jumps', 0.4) ? between(1, 5) : 0
    if (sometimes('negativeRates', 0.3)) {
      const rate = openEnded ? 1 : pick([-1, 1])
      return { at, earlyRate: -rate + between(0, 1), lateRate: rate, jump }
    }
    return { at, earlyRate: sometimes('earlyRates', 0.6) ? between(1, 2) : 0, lateRate: between(0, 3), jump }
  }

  const trainCount = trains ?? (openEnded ? 2 : between(2, 3))
  for (let train = 0; train < trainCount; train++) {
    builder.addTrain({ optional: sometimes('optional', 0.5) })
    const departure = between(0, 3)
    const slack = pick([1, 3, 4, 5])
    const legs = openEnded ? between(1, 2) : between(2, 3)
    let owner = sometimes('owners', 0.2) ? 0 : train
    const addStep = (leg, isExit) => {
      const time = departure + leg
      if (sometimes('owners', 0.25)) owner += trainCount
      const step = builder.addStep({
        owner,
        earliest: leg === 0 || chance(0.4) ? time : 0,
        latest: openEnded ? Infinity : time + slack + leg * resolution + 2 * (resolution - 1),
        phase: sometimes('grid', 0.15) ? 1 : 0,
        ownTime: sometimes('ownTimes', 0.6) ? time + between(0, 2) : undefined,
        keepsLane: !isExit && sometimes('lanes', 0.4),
        queue: sometimes('queues', 0.8) ? pick([0, 0, 1]) : undefined,
        rank: between(0, 4),
        options: isExit
          ? [{ cost: pick([0, 0, 2]), lossBefore: sometimes('losses', 0.3) ? 1 : 0 }]
          : Array.from({ length: between(1, 2) }, option),
        terms: Array.from({ length: pick([0, 1, 1, 2]) }, () => term(time)),
      })
      all.push(step)
      if (!isExit) claiming.push(step)
      return step
    }
    let previous = []
    for (let leg = 0; leg <= legs; leg++) {
      const width = leg > 0 && sometimes('routes', 0.4) ? 2 : 1
      // Of two steps side by side, the second may be an exit that cuts the train short.
      const exits = [leg === legs, leg === legs || (width === 2 && chance(0.3))].slice(0, width)
      const layer = exits.map(isExit => addStep(leg, isExit))
      for (const from of previous) for (const to of layer) builder.link(from, to)
      const skipping = leg > 0 && leg < legs && sometimes('routes', 0.15) ? previous : []
      previous = [...skipping, ...layer.filter((_, index) => !exits[index])]
    }
  }

  for (let count = 0; count < blockers; count++) {
    builder.addTrain({ optional: sometimes('optional', 0.5) })
    const [earliest, duration] = [between(0, 3), between(1, 4)]
    const owner = chance(0.7) ? -2 : undefined
    const step = builder.addStep({
      owner,
      earliest,
      latest: earliest + pick([0, 2, 4, 7]) + resolution - 1,
      options: [{ ...option(), minDuration: duration, maxDuration: duration }],
      terms: Array.from({ length: pick([0, 0, 1, 2]) }, () => term(earliest + 1)),
    })
    builder.link(step, builder.addStep({ owner, phase: duration, latest: earliest + duration + 10 }))
    all.push(step)
    claiming.push(step)
  }

  if (used.has('easings')) {
    for (const first of claiming) {
      for (const second of claiming.filter(step => step !== first && chance(0.25))) {
        const spacing = pick([Spacing.clearance, ...Object.values(Spacing)])
        builder.ease({
          first,
          second,
          resource: chance(0.3) ? pick(resources) : undefined,
          spacing,
          gap: between(-2, 1),
          endGap: between(-2, 1),
        })
      }
    }
  }
  for (let count = used.has('ties') ? between(1, 3) : 0; count > 0; count--) {
    const first = pick(all)
    const second = pick(all.filter(step => step !== first))
    const gap = chance(0.1) ? Infinity : between(-2, 2)
    builder.tie({ first, second, gap, breakCost: gap < Infinity && chance(0.5) ? undefined : between(1, 6) })
  }
  return builder.build({ resolution, swapCost: used.has('queues') ? between(1, 6) : 0 })
}

/** 2 and 3 stand for an option that enters in one lane and leaves in the other. */
const lanesOf = kind => ({ lane: kind % 2, exitLane: kind < 2 ? kind : 3 - kind })
