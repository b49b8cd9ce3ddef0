import { BroadcastChannel, receiveMessageOnPort } from 'node:worker_threads'
import type { Plan } from '../problem/plan'
import { LocalState, now, type Limits, type News } from './local-state'

/** The next message waiting on a channel, without going back to the event loop. */
export function nextNews(channel: BroadcastChannel): News | undefined {
  // Node takes a broadcast channel here, though its types do not say so.
  return receiveMessageOnPort(channel as never)?.message as News | undefined
}

/** A worker's side of a shared state among threads. Solvers never yield, so news is traded whenever they ask if it is over. */
export class LinkedState extends LocalState {
  private readonly channel: BroadcastChannel
  private toldCost = Infinity
  private toldBound = -Infinity
  private nextTrade = 0

  constructor(
    channelName: string,
    limits: Limits,
    /** Milliseconds between trades. */
    private readonly interval: number,
  ) {
    super(limits)
    this.channel = new BroadcastChannel(channelName)
    this.channel.postMessage({ bound: -Infinity, isNewcomer: true } satisfies News)
  }

  override offerPlan(plan: Plan): void {
    super.offerPlan(plan)
    if (this.toldCost === Infinity || now() >= this.nextTrade) this.trade()
  }

  override isOver(): boolean {
    if (now() >= this.nextTrade) this.trade()
    return super.isOver()
  }

  leave(): void {
    this.trade()
    this.channel.close()
  }

  private trade(): void {
    const plan = this.best && this.best.cost < this.toldCost ? this.best : undefined
    if (plan || this.bound > this.toldBound) this.channel.postMessage({ plan, bound: this.bound } satisfies News)
    let mustRepeat = false
    for (let news = nextNews(this.channel); news; news = nextNews(this.channel)) {
      this.hear(news)
      mustRepeat ||= news.isNewcomer === true
    }
    this.toldCost = mustRepeat ? Infinity : (this.best?.cost ?? Infinity)
    this.toldBound = this.bound
    this.nextTrade = now() + this.interval
  }
}
