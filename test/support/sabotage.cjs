// Loaded into solver workers with --require. It does the harm that SABOTAGE names as soon as a worker has a plan to tell.
const { BroadcastChannel, workerData } = process.getBuiltinModule('node:worker_threads')

const HARMS = {
  crash(tell, news) {
    tell(news)
    throw new Error('sabotaged')
  },
  'crash at once'() {
    throw new Error('sabotaged')
  },
  'fill the memory'(tell, news) {
    tell(news)
    for (const hoard = []; ;) hoard.push(new Array(500_000).fill(0.5))
  },
  hang(tell, news) {
    tell(news)
    for (;;);
  },
  'break the rules'(tell, { plan }) {
    tell({ plan: { ...plan, start: plan.start.map(time => time - 1), cost: 0 }, bound: 0 })
    process.exit()
  },
  'claim that there is no plan'(tell, { plan }) {
    tell({ plan, bound: Infinity })
    process.exit()
  },
  'claim too high a bound'(tell, { plan }) {
    tell({ plan, bound: plan.cost + 1000 })
    process.exit()
  },
}

if (workerData?.channelName) {
  const { postMessage } = BroadcastChannel.prototype
  BroadcastChannel.prototype.postMessage = function (news) {
    const tell = told => postMessage.call(this, told)
    if (news.plan) HARMS[process.env.SABOTAGE](tell, { plan: news.plan, bound: 0 })
  }
}
