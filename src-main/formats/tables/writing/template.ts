// A small invented railway that shows every table of the import, for a planner to type over.
import { writeAtomically } from '../../io/disk'
import type { OutputCell } from './timetable-sheet'
import { csvBytes } from './write-csv'
import { workbookBytes } from './workbook'

const rows = (...lines: string[]): OutputCell[][] => lines.map(line => line.split(','))

const SHEETS = {
  Timetable: rows(
    'train,category,station,arrival,departure,stop,track,days',
    '101,Regional,NOR,,07:00,yes,1,daily',
    '101,Regional,MIL,07:08,07:09,yes,1',
    '101,Regional,LAK,07:18,07:21,yes,1',
    '101,Regional,SOU,07:33,,yes,1',
    '102,Regional,SOU,,07:07,yes,2,daily',
    '102,Regional,LAK,07:19,07:20,yes,2',
    '102,Regional,MIL,07:29,07:30,yes,2',
    '102,Regional,NOR,07:38,,yes,2',
    '501,Express,NOR,,07:40,yes,,daily',
    '501,Express,SOU,08:04,,yes,',
  ),
  Stations: rows(
    'station,name,km,tracks,track_lengths,parts,reach,min_turn (s),crossover_loss (s)',
    'NOR,Northgate,0,3,750',
    'MIL,Millbrook,11,2,400,,,,30',
    'LAK,Lakeside,24,2,750',
    'SOU,Southport,41,1; 2; 3a,750; 750; 200,,3a = LAK,300',
  ),
  Sections: rows(
    'from,to,tracks,headway (s),wrong_line_add (s),wrong_line_block',
    'NOR,MIL,2,180,120,no',
    'MIL,LAK,2,180,120,no',
    'LAK,SOU,1,',
  ),
  Requests: rows(
    'type,id,from,to,stops,like,speed,earliest,wish,latest,track,duration (min),train,station,delay (min),days,first_day,last_day,except,same_times,count,add (min),length (m),beside_speed,beside_add (min),buffer (min),arrival_earliest,arrival_latest',
    'train,X1,NOR,SOU,LAK,101,,07:10,07:20,08:30,,,,,,daily,,,,yes,',
    'stop,X1,,,,,,07:30,,,,2,,LAK',
    'maintenance,W1,NOR,MIL,,,,07:00,07:30,09:00,1,60,,,,daily,,,,,1,,,80,,2',
    'delay,D1,,,,,,,,,,,102,SOU,4,daily,,,,,',
    'restriction,R1,LAK,SOU,,,60,07:00,,,,120,,,,daily,,,,,,,800',
  ),
  Connections: rows('station,from_train,to_train,kind,min (min),cost,days', 'LAK,102,101,change,2,3000,daily'),
  'Crossing moves': rows('station,from,to,track,other_from,other_to,other_track,margin (s)', 'LAK,MIL,,,SOU,,,60'),
}

/** A workbook has every table, and a CSV file the timetable alone. */
export async function writeTemplate(path: string): Promise<void> {
  await writeAtomically(path, /\.csv$/i.test(path) ? csvBytes(SHEETS.Timetable) : workbookBytes(SHEETS))
}
