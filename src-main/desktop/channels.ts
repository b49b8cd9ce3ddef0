export const CHANNELS = {
  call: 'railslot:call',
  command: 'railslot:command',
  trouble: 'railslot:trouble',
  jobProgress: 'railslot:job-progress',
} as const
