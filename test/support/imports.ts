// Imports files that a test writes in memory, and tells the result in few words.
import { zipSync } from 'fflate'
import { importFiles } from '../../src-main/formats/import'
import { describeNote } from '../../src-main/formats/importing/notes'
import { fileInMemory } from '../../src-main/formats/io/source-files'
import { readProject } from '../../src-main/railway/file/read-project'

export const bytesOf = content => (typeof content === 'string' ? new TextEncoder().encode(content) : content)
export const lines = (...rows) => `${rows.join('\n')}\n`
export const zipOf = files =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, its]) => [name, bytesOf(its)])))

/** `files` is one file's text or bytes, or several by name. */
export async function imported(files, options = {}) {
  const named = typeof files === 'string' || files instanceof Uint8Array ? { 'file.txt': files } : files
  const sources = Object.entries(named).map(([name, content]) => fileInMemory(name, bytesOf(content)))
  const result = await importFiles(sources, options)
  return { ...result, trains: journeys(result.file), told: result.notes.map(describeNote).join('\n') }
}

/** Each train as `A 07:00, B 07:05/07:06, (C 07:10), D 07:15`, with its passes in brackets. */
export function journeys({ trains }) {
  const words = ({ station, arrival, departure, stop }) => {
    const call = `${station} ${[...new Set([arrival, departure])].filter(Boolean).join('/')}`
    return stop ? call : `(${call})`
  }
  return Object.fromEntries(trains.map(({ id, calls }) => [id, calls.map(words).join(', ')]))
}

/** All that an export must bring back of a project file's trains. */
export const timetableOf = file =>
  readProject(JSON.parse(JSON.stringify(file))).project.trains.map(({ id, category, length, passenger, calls }) => ({
    id,
    traits: [category, length, passenger],
    calls: calls.map(call =>
      JSON.stringify([call.station, call.arrival, call.departure, call.stop, call.track, call.run?.line]),
    ),
  }))

/** The number of tracks of each section, by its ends in alphabetical order. */
export const trackCounts = ({ sections }) =>
  Object.fromEntries(sections.map(({ from, to, tracks }) => [[from, to].sort().join('-'), tracks.length]))

export const FEED = {
  'agency.txt': lines('agency_name,agency_url,agency_timezone', 'Vale Rail,https://example.com,Europe/London'),
  'routes.txt': lines('route_id,route_short_name,route_type', 'r,Local,2', 'b,Bus,3'),
  'calendar.txt': lines(
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
    'week,1,1,1,1,1,0,0,20260302,20260329',
    'end,0,0,0,0,0,1,1,20260302,20260329',
  ),
  'stops.txt': lines(
    'stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code',
    'A,Ashby,52.0,-1.0,,',
    'A2,Ashby,52.0,-1.0,A,2',
    'B,Burton,52.1,-1.0,,',
    'C,Colby,52.4,-1.0,,',
  ),
  'trips.txt': lines('route_id,service_id,trip_id', 'r,week,101', 'r,end,901', 'b,week,bus'),
  'stop_times.txt': lines(
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
    '101,7:00:00,7:00:00,A2,1',
    '101,07:10:00,07:11:00,B,2',
    '101,07:40:00,07:40:00,C,10',
    '901,09:00:00,09:00:00,A,1',
    '901,09:10:00,09:10:00,B,2',
    'bus,08:00:00,08:00:00,A,1',
    'bus,08:30:00,08:30:00,C,2',
  ),
}

/** A CIF basic schedule record. */
export const cifSchedule = (uid, headcode, kind, { from = '260302', to = '260329', status = 'P', action = 'N' } = {}) =>
  `BS${action}${uid}${from}${to}1111100 ${status}OO${headcode}`.padEnd(79) + kind

export const CIF = lines(
  'HDTPS.UDFROC1.PD2603010103261947DFROC2E       FA010326010327',
  'TIASHBY  00000000 ASHBY TOWN',
  cifSchedule('A00001', '2A01', 'P'),
  'BX         NTY',
  'LOASHBY   2350 23501         TB',
  'LIBURTNJN           2355H00000000',
  'LICOLBY   2359H0001      000000012        T',
  'LIDALE    0005 0007      00000000         OP',
  'LTELM     0012 00123     TF',
  'ZZ',
)

export const RAILML = `<?xml version="1.0" encoding="UTF-8"?>
<railml xmlns="http://www.railml.org/schemas/2013" version="2.2">
  <infrastructure id="i">
    <tracks>
      <track id="t1" name="up" mainDir="up"><trackTopology>
        <trackBegin id="b1" pos="0"><macroscopicNode ocpRef="a"/></trackBegin>
        <trackEnd id="e1" pos="9000"><macroscopicNode ocpRef="c"/></trackEnd>
        <crossSections><crossSection id="x1" pos="3000" ocpRef="b"/></crossSections>
      </trackTopology></track>
    </tracks>
    <operationControlPoints>
      <ocp id="a" code="A" name="Älmby"/><ocp id="b" code="B"/><ocp id="c" code="C"/>
    </operationControlPoints>
  </infrastructure>
  <timetable id="tt">
    <timetablePeriods><timetablePeriod id="p" startDate="2026-03-02" endDate="2026-03-08"/></timetablePeriods>
    <operatingPeriods>
      <operatingPeriod id="masked" timetablePeriodRef="p" bitMask="0010000"/>
      <operatingPeriod id="weekly" timetablePeriodRef="p">
        <operatingDay operatingCode="1111100"/><specialService type="exclude" singleDate="2026-03-05"/>
      </operatingPeriod>
    </operatingPeriods>
    <categories><category id="g" code="Goods" trainUsage="goods"/></categories>
    <trainParts>
      <trainPart id="p1"><operatingPeriodRef ref="weekly"/><ocpsTT>
        <ocpTT ocpRef="a" ocpType="begin" trackInfo="2"><times scope="scheduled" departure="07:00:00"/></ocpTT>
        <ocpTT ocpRef="b" ocpType="end"><times scope="scheduled" arrival="07:04:00"/></ocpTT>
      </ocpsTT></trainPart>
      <trainPart id="p2"><operatingPeriodRef ref="weekly"/><ocpsTT>
        <ocpTT ocpRef="b" ocpType="begin"><times scope="scheduled" departure="07:06:00"/></ocpTT>
        <ocpTT ocpRef="c" ocpType="end">
          <times scope="published" arrival="07:15:00"/><times scope="scheduled" arrival="07:14:30"/>
        </ocpTT>
      </ocpsTT></trainPart>
      <trainPart id="p3" trainNumber="G7" categoryRef="g">
        <formationTT length="600"/><operatingPeriodRef ref="masked"/><ocpsTT>
        <ocpTT ocpRef="c" ocpType="stop"><times scope="scheduled" departure="23:55:00"/></ocpTT>
        <ocpTT ocpRef="b" ocpType="pass"/>
        <ocpTT ocpRef="a" ocpType="stop"><times scope="scheduled" arrival="00:10:00" arrivalDay="1"/></ocpTT>
      </ocpsTT></trainPart>
    </trainParts>
    <trains>
      <train id="o" type="operational" trainNumber="101">
        <trainPartSequence sequence="2"><trainPartRef ref="p2"/></trainPartSequence>
        <trainPartSequence sequence="1"><trainPartRef ref="p1"/></trainPartSequence>
      </train>
      <train id="k" type="commercial" trainNumber="RE1">
        <trainPartSequence sequence="1"><trainPartRef ref="p1"/></trainPartSequence>
      </train>
    </trains>
  </timetable>
</railml>
`
