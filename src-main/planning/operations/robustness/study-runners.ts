import { probeRunner } from './probe-runner'
import { scenarioRunner } from './scenario-runner'

/** Each takes what a study's tasks have in common, and gives the function that does one of them. */
export const STUDY_RUNNERS = { scenarios: scenarioRunner, probes: probeRunner }

export type StudyName = keyof typeof STUDY_RUNNERS
export type SetupOf<Name extends StudyName> = Parameters<(typeof STUDY_RUNNERS)[Name]>[0]
export type TaskOf<Name extends StudyName> = Parameters<ReturnType<(typeof STUDY_RUNNERS)[Name]>>[0]
export type ResultOf<Name extends StudyName> = ReturnType<ReturnType<(typeof STUDY_RUNNERS)[Name]>>
