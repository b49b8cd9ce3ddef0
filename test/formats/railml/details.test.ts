import fs from 'node:fs'
import { expect, test } from 'vitest'
import { imported } from '../../support/imports'

const [SECONDARY, DETAILS] = ['secondary', 'details'].map(name =>
  fs.readFileSync(`test/fixtures/faults/files/${name}.railml`, 'utf8'),
)
const [WEDNESDAY, SATURDAY] = [{ date: '2026-03-04' }, { date: '2026-03-07' }]
const DIVERTED = 'A 08:00, B 08:10/08:11, X 08:20/08:21, C 08:33/08:35, D 08:45'

test('a secondary run is a part of its train, on its days', async () => {
  expect((await imported(SECONDARY, SATURDAY)).trains).toEqual({ 101: DIVERTED })
  expect((await imported(SECONDARY, WEDNESDAY)).trains).toEqual({
    101: 'A 08:00, B 08:10/08:11, C 08:20/08:35, D 08:45',
  })
})

test('so are another start and another end', async () => {
  const part = id => `<trainPartSequence sequence="1"><trainPartRef ref="${id}"/></trainPartSequence>`
  const trains = Object.entries({ p3: 'secondaryEnd', p4: 'primary', p1: 'secondaryStart', p2: 'secondaryInner' }).map(
    ([id, scope]) => `<train id="t${id}" type="operational" trainNumber="101" scope="${scope}">${part(id)}</train>`,
  )
  const text = SECONDARY.replace(/<trains>[^]*<\/trains>/, `<trains>${trains.join('')}</trains>`)
  expect((await imported(text, SATURDAY)).trains).toEqual({ 101: DIVERTED })
})

test('distances, tracks and the length of coupled parts are read', async () => {
  const { file } = await imported(DETAILS, WEDNESDAY)
  expect(file.sections.map(({ km }) => km)).toEqual([30, 5])
  expect([file.trains[0].length, file.trains[0].calls[0].track]).toEqual([200, '7'])
})

test('a stop or a track may hold on certain days only', async () => {
  const text = DETAILS.replace('<trackInfo ', '<trackInfo operatingPeriodRef="saturday" track="9"/><trackInfo ')
  const on = async day => (await imported(text, day)).file.trains[0].calls
  const [wednesday, saturday] = [await on(WEDNESDAY), await on(SATURDAY)]
  expect([wednesday[0].track, Boolean(wednesday[1].stop), saturday[0].track, saturday[1].stop]).toEqual([
    '7',
    false,
    '9',
    true,
  ])
})

const withSecondTrain = (inside, rest = '') =>
  SECONDARY.replace(
    '</trainParts>',
    `<trainPart id="q" trainNumber="202"><ocpsTT>
      <ocpTT ocpRef="D" ocpType="stop"><times scope="scheduled" departure="13:00:00"/>${inside}</ocpTT>
      <ocpTT ocpRef="C" ocpType="stop"><times scope="scheduled" arrival="13:10:00"/></ocpTT>
    </ocpsTT></trainPart></trainParts>${rest}`,
  )
const leastTimes = async (text, day) => (await imported(text, day)).file.connections?.map(({ min }) => min)

test('a connection has its days, and may be denied', async () => {
  const text = more =>
    withSecondTrain(`<connections><connection trainRef="t1" minConnTime="PT3M" ${more}/></connections>`)
  expect(await leastTimes(text('operatingPeriodRef="saturday"'), SATURDAY)).toEqual([180])
  expect(await leastTimes(text('operatingPeriodRef="saturday"'), WEDNESDAY)).toBeUndefined()
  expect(await leastTimes(text('nonConnection="true"'), SATURDAY)).toBeUndefined()
})

test('a block holds on the dates of its circulation, with its processing times', async () => {
  const text = withSecondTrain(
    '',
    `<rosterings><rostering id="r" defaultPreProcessingTime="PT4M">
      <blockParts><blockPart id="x" trainPartRef="p3"/><blockPart id="y" trainPartRef="q"/></blockParts>
      <blocks><block id="k">
        <blockPartSequence sequence="1" postProcessingTime="PT6M"><blockPartRef ref="x"/></blockPartSequence>
        <blockPartSequence sequence="2"><blockPartRef ref="y"/></blockPartSequence>
      </block></blocks>
      <circulations><circulation blockRef="k" startDate="2026-03-06"/></circulations>
    </rostering></rosterings>`,
  )
  expect([await leastTimes(text, SATURDAY), await leastTimes(text, WEDNESDAY)]).toEqual([[600], undefined])
})
