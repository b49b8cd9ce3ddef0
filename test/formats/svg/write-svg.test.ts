import { SaxesParser } from 'saxes'
import { describe, expect, it } from 'vitest'
import { writeSvg } from '../../../src-main/formats/svg/write-svg'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { resolveProject } from '../../../src-main/railway/file/resolve/resolve-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { eventfulDay, MARKUP_ID } from '../../support/cases/eventful-day'
import { railway } from '../../support/cases/tiny-railway'

const day = eventfulDay()
const morning = { from: parseTime('9:00'), until: parseTime('13:00') }

/** Read by a strict XML parser, which throws at anything ill-formed. */
function svgOf(options, { project, revision } = day) {
  const [tags, texts] = [[], []]
  const parser = new SaxesParser()
  parser.on('opentag', tag => tags.push(tag))
  parser.on('text', text => texts.push(text))
  const source = new TextDecoder().decode(writeSvg(project, revision, options))
  parser.write(source).close()
  return { root: tags[0].attributes, tags, texts, source }
}

describe('the SVG export', () => {
  it('is a landscape sheet of A4 or A3, with no lettering under 6 points', () => {
    for (const [paper, width, height] of [
      [undefined, 297, 210],
      ['A3', 420, 297],
    ]) {
      const { root, tags, source } = svgOf({ paper })
      expect([root.width, root.height]).toEqual([`${width}mm`, `${height}mm`])
      const pointsPerUnit = ((width / root.viewBox.split(' ')[2]) * 72) / 25.4
      const sizes = tags.filter(({ name }) => name === 'text').map(({ attributes }) => attributes['font-size'])
      expect(Math.min(...sizes) * pointsPerUnit).toBeGreaterThan(6)
      expect(source).not.toMatch(/NaN|Infinity|undefined/)
    }
  })

  it('names the line, the day and the hours, and has a key to all that it shows', () => {
    expect(svgOf(morning).texts).toEqual(
      expect.arrayContaining([
        'Alder – Damson',
        'Eventful day · 2026-03-02 · 09:00–13:00',
        ...['local', 'express', 'freight', 'extra train', 'master', 'changed', 'closure', 'conflict'],
        ...['diverted', 'cancelled', 'turn', 'to yard', 'from yard', 'B1 · all tracks', '201 via Elm'],
      ]),
    )
  })

  it('shows the master, the revision or both', () => {
    const shown = show => ['X1', 'master'].filter(text => svgOf({ ...morning, show }).texts.includes(text))
    expect(['master', 'revision', 'both'].map(shown)).toEqual([[], ['X1'], ['X1', 'master']])
  })

  it('draws the corridor between two stations, or the route of a train', () => {
    expect(svgOf({ corridor: ['E', 'A'] }).texts).toContain('Elm – Alder')
    expect(svgOf({ train: '201' }).texts).toContain('Elm')
    expect(svgOf({}).texts).not.toContain('Elm')
  })

  it('draws the occupancy of a station or a section, an hour a strip', () => {
    const { texts, tags } = svgOf({ ...morning, station: 'B' })
    expect(texts).toEqual(expect.arrayContaining(['Track occupancy: Birch', '101 → 102', 'clearance, 30 s']))
    expect(tags.filter(({ attributes }) => attributes.class === 'bars')).toHaveLength(4)
    expect(svgOf({ section: 'C-D' }).texts).toContain('W1')
  })

  it('keeps markup in names as text', () => {
    const hostile = '</text><script>alert("x")</script>'
    const project = resolveProject({ ...day.file, name: `${hostile}\u0001`, revision: undefined })
    for (const options of [morning, { ...morning, station: 'C' }]) {
      const { tags, texts } = svgOf(options, { ...day, project })
      expect(texts).toContain(MARKUP_ID)
      expect(texts.join()).toContain(hostile)
      expect(new Set(tags.map(({ name }) => name))).toEqual(
        new Set(['svg', 'title', 'rect', 'text', 'g', 'path', 'clipPath']),
      )
    }
  })

  it.each([
    [{ station: 'Z' }, 'the project has no station "Z"'],
    [{ station: 'A', section: 'A-B' }, 'not both'],
    [{ train: '9' }, 'the timetable has no train "9"'],
    [{ corridor: ['A', 'A'] }, 'needs two different stations'],
    [{ from: 7200, until: 3600 }, '01:00 is not after 02:00'],
  ])('refuses %j', (options, cause) => expect(() => svgOf(options)).toThrow(cause))

  it('draws a railway that has no trains yet', () => {
    const project = resolveProject(railway('A-B'))
    expect(svgOf({}, { project, revision: masterTimetable(project) }).texts).toContain('A – B')
  })
})
