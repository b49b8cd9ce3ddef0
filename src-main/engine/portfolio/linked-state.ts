import { BroadcastChannel, receiveMessageOnPort } from 'node:worker_threads'
import type { Plan } from '../problem/plan'
import { WORKERS } from '../tuning'
import { LocalState, type News } from './local-state'
import type { Source } from './statistics'
import { now, type Limits } from './work-meter'

/** The next message waiting on a channel, without going back to the event loop. */
export function nextNews(channel: BroadcastChannel): News | undefined {
  // Node takes a broadcast channel here, though its types do not say so.
  return receiveMessageOnPort(channel as never)?.message as News | undefined
}

/** A worker's state, which it exchanges with the other threads. It never yields, so it does that as work is spent. */
export class LinkedState extends LocalState {
  private readonly channel: BroadcastChannel
  private toldCost = Infinity
  private nextExchange = 0
  private nextHeartbeat = 0

  constructor(
    private readonly slot: { channelName: string; thread: number },
    limits: Limits,
    /** Milliseconds between exchanges. */
    private readonly interval: number,
  ) {
    super(limits)
    this.channel = new BroadcastChannel(slot.channelName)
    this.channel.postMessage({ accounts: [], isNewcomer: true } satisfies News)
  }

  override takePlan(source: Source, plan: Plan, method?: string): void {
    super.takePlan(source, plan, method)
    if (this.toldCost === Infinity || now() >= this.nextExchange) this.exchange()
  }

  override spend(work: number): void {
    super.spend(work)
    if (now() >= this.nextExchange) this.exchange()
  }

  leave(): void {
    this.nextHeartbeat = 0
    this.exchange()
    this.channel.close()
  }

  private exchange(): void {
    const plan = this.best && this.best.cost < this.toldCost ? this.best : undefined
    if (plan || this.bounds.length > 0 || now() >= this.nextHeartbeat) {
      const [plans, bounds] = [this.plans.splice(0), this.bounds.splice(0)]
      this.channel.postMessage({ plan, accounts: this.accountsOf(this.slot.thread), plans, bounds } satisfies News)
      this.nextHeartbeat = now() + WORKERS.heartbeat
    }
    let mustRepeat = false
    for (let news = nextNews(this.channel); news; news = nextNews(this.channel)) {
      this.hear(news)
      mustRepeat ||= news.isNewcomer === true
    }
    this.toldCost = mustRepeat ? Infinity : (this.best?.cost ?? Infinity)
    this.nextExchange = now() + this.interval
  }
}
