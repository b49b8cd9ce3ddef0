/** The most that one project may hold, with repeats spelt out. The Dutch network's whole day has 73,000 calls. */
export const LIMITS = {
  stations: 50_000,
  sections: 100_000,
  tracksOfOnePlace: 200,
  trains: 200_000,
  calls: 2_000_000,
  requests: 20_000,
  /** Of a period: five years. */
  days: 1830,
  /** Each day of each request, repeats included. */
  requestDays: 20_000,
} as const
