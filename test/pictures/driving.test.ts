import { describe, expect, it } from 'vitest'
import { writeNotice } from '../../src-main/formats/notice/write-notice'
import { corridorAlong } from '../../src-main/pictures/content/corridor'
import { diagramContent } from '../../src-main/pictures/diagram/diagram-content'
import { drawDiagram, wholeDistance } from '../../src-main/pictures/diagram/draw-diagram'
import { LIGHT } from '../../src-main/pictures/marks/palette'
import { drawOccupancy } from '../../src-main/pictures/occupancy/draw-occupancy'
import { occupancyContent } from '../../src-main/pictures/occupancy/occupancy-content'
import { junctionSubject } from '../support/cases/junction-works'
import { hours, textsOf } from '../support/pictures'

const subject = junctionSubject()
const view = { width: 1400, height: 600, time: hours('9:30', '11:30') }
const tooltips = ({ targets }) =>
  targets.map(target => target.describe(0, 0)).map(({ title, lines }) => [title, ...lines].join(' | '))

function diagram(train) {
  const corridor = corridorAlong(subject.project, ['A', 'B', 'C'])
  const whole = { ...view, distance: wholeDistance(corridor), swapped: false }
  return drawDiagram(diagramContent(subject, corridor), whole, { palette: LIGHT, train })
}

const occupancy = (kind, id, train) =>
  drawOccupancy(occupancyContent(subject, { kind, id }), view, { palette: LIGHT, train })

describe('the diagram', () => {
  it('shows restrictions, the wrong line and the connections that are held or broken', () => {
    expect(textsOf(diagram(), 'labels')).toEqual(expect.arrayContaining(['R · 40 km/h over 800 m', '+1 min beside']))
    expect(textsOf(diagram(), 'legend')).toEqual(expect.arrayContaining(['buffer', 'slow running', 'wrong line']))
    const told = tooltips(diagram()).join('\n')
    expect(told).toContain(
      '101 runs on the wrong line | A → B, track 2 | 10:00–10:13 | +1 min beside works W | +2 min for the wrong line',
    )
    expect(told).toContain('Connection from 101 to 201: held | B | 101 arrives 10:13 | 201 leaves 10:18, 3 min late')
    expect(told).toContain('Connection from 101 to 301: broken')
  })

  it('keeps the rest for the selected train', () => {
    const detail = /to 203: kept|101 is slowed/
    expect([undefined, '203', '101'].map(id => tooltips(diagram(id)).filter(text => detail.test(text)).length)).toEqual(
      [0, 1, 2],
    )
  })
})

describe('the occupancy', () => {
  it('names a track’s reach and whole, and bars the whole while a part is used', () => {
    const told = tooltips(occupancy('station', 'B')).join('\n')
    expect(told).toContain('Track 3a | part of 3, to D only | 2 min between trains to C, and to D')
    expect(told).toContain('Track 3 cannot be used | 301 holds track 3a')
  })

  it('joins crossing moves that are tight, or those of the selected train', () => {
    const gaps = train =>
      tooltips(occupancy('station', 'B', train)).flatMap(text => /^Crossing.*\| (.*) apart/.exec(text)?.[1] ?? [])
    expect([gaps(), gaps('201')]).toEqual([['2 min'], ['4 min']])
  })

  it('puts slow running on the track beside the works', () => {
    const told = tooltips(occupancy('section', 'A-B')).join('\n')
    expect(told).toContain('Slow running beside W | +1 min, 09:50–10:50 | A–B, track 2')
    expect(told).toContain('On the wrong line')
  })
})

it('the notice tells drivers and signallers', () => {
  const page = new TextDecoder().decode(writeNotice(subject.project, subject.timetable, {}))
  const rows = page.replaceAll('</td><td>', ' | ').replace(/<[^>]*>/g, '')
  for (const row of [
    '09:50 | 10:50 | 1 h | 09:48 | 10:52',
    'beside W | A–B, track 2 | 09:50 | 10:50 | takes 1 min longer',
    'R | B–C, track 1 | 10:00 | 11:00 | at most 40 km/h over 800 m',
    '101 | A | 10:00 | B | 10:13 | 2 | one train at a time in a section',
    'B | 201 | 101 | 10:18 | 3 min',
    'on to B: against the normal direction, +1 min beside works W, +2 min for the wrong line',
    'wait for the connection from 101',
  ])
    expect(rows).toContain(row)
})
