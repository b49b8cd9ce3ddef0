import { describe, expect, it } from 'vitest'
import { writeNotice } from '../../../src-main/formats/notice/write-notice'
import { resolveProject } from '../../../src-main/railway/file/resolve/resolve-project'
import { eventfulDay } from '../../support/cases/eventful-day'

const { file, project, revision, master } = eventfulDay()
const noticeOf = (project, timetable) => new TextDecoder().decode(writeNotice(project, timetable, {}))
const notice = noticeOf(project, revision)

/** The rows of the first table after a heading, with `~old~` and `*new*`. */
function rowsUnder(heading, html = notice) {
  const [, body] = html.match(new RegExp(`<h[23]>${heading}[ <].*?<tbody>(.*?)</tbody>`, 's'))
  const plain = cell =>
    cell
      .replace(/<\/?del>/g, '~')
      .replace(/<\/?ins>/g, '*')
      .replace(/<.*?>/g, '')
  return body
    .trim()
    .split('\n')
    .map(row => [...row.matchAll(/<td>(.*?)<\/td>/g)].map(([, cell]) => plain(cell)))
}

describe('the revision notice', () => {
  it('lists the closures', () => {
    expect(rowsUnder('Closures')).toEqual([
      ['B1', 'Blockade', 'Birch–Cedar, all tracks', '10:05', '11:00', '55 min'],
      ['W1', 'Maintenance', 'Cedar–Damson, track 1', '11:30', '12:00', '30 min'],
    ])
  })

  it('has a path sheet for an extra train', () => {
    expect(notice).toContain('Leaves 11:20, arrives 11:56: 36 min.')
    expect(rowsUnder('X1').map(row => row.slice(0, 5))).toEqual([
      ['Damson', '', '11:20', '2', '2'],
      ['Cedar', 'pass', '11:32', '2', '2'],
      ['Birch', 'pass', '11:44', '2', '2'],
      ['Alder', '11:56', '', '2', ''],
    ])
  })

  it('has the old and new times and tracks of a changed train, and nothing of the others', () => {
    expect(rowsUnder('301').at(-1)).toEqual(['Damson', '~12:30~ *12:38*', '', '1', '', '+8 min'])
    expect(rowsUnder('101').at(-1)).toEqual([
      'Cedar',
      '~10:21~ ',
      '10:22',
      '~1~ *2*',
      '1',
      'starts here; formed by 102',
    ])
    expect(notice).not.toContain('<h3>401')
  })

  it('lists cancellations, turns, shunts and diversions', () => {
    expect(rowsUnder('Cancellations')).toContainEqual(['103', 'Birch', '10:31', 'Cedar', '10:41'])
    expect(rowsUnder('Turns')).toContainEqual(['Birch', '1', '101', '10:10', '102', '10:22'])
    expect(rowsUnder('Shunts')).toEqual([
      ['Birch', '10:30', '103', 'to the yard'],
      ['Cedar', '10:42', '103', 'from the yard'],
    ])
    expect(rowsUnder('Diversions')).toEqual([['201', 'Elm', '']])
  })

  it('lists the stops that are not served, and the requests that are not placed', () => {
    const cut = structuredClone(revision)
    Object.assign(cut.trains.find(({ id }) => id === '103').calls[2], { cancelled: true, departure: undefined })
    cut.shunts.pop()
    cut.unplaced = [{ id: 'X2', reason: 'Train 101 is in the way.' }]
    const html = noticeOf(project, cut)
    expect(rowsUnder('Stops not served', html)).toEqual([
      ['Cedar', '10:42', '103', 'cancelled'],
      ['Damson', '10:52', '103', 'cancelled'],
    ])
    expect(rowsUnder('Requests that are not placed', html)).toEqual([['X2', 'Train 101 is in the way.']])
  })

  it('says so when nothing changes', () => {
    expect(noticeOf(project, master)).toContain('The master timetable runs unchanged.')
  })

  it('needs no other file, and keeps markup in names as text', () => {
    const hostile = '<script src="x">'
    const rename = value =>
      JSON.parse(
        JSON.stringify(value).replace(/"(101|X1|W1|Birch|Eventful day)"/g, (_, name) => JSON.stringify(hostile + name)),
      )
    const html = noticeOf(resolveProject(rename(file)), rename(revision))
    expect(html).toContain('<h3>&lt;script src=&quot;x&quot;&gt;101')
    expect(html).toContain('<svg')
    expect(html).not.toMatch(/<(script|img|link)|href=|@import|url\((?!#)/)
  })
})
