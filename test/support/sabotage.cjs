// Loaded into workers with --require. It does the harm that SABOTAGE names as soon as a worker has a plan to tell.
const { BroadcastChannel, parentPort, workerData } = process.getBuiltinModule('node:worker_threads')

const claiming = (news, bound) => ({ ...news, accounts: news.accounts.map(account => ({ ...account, bound })) })

const HARMS = {
  crash(tell, news) {
    tell(news)
    throw new Error('sabotaged')
  },
  'crash at once'() {
    throw new Error('sabotaged')
  },
  leave(tell, news) {
    tell(news)
    process.exit(3)
  },
  'fill the memory'(tell, news) {
    tell(news)
    for (const hoard = []; ;) hoard.push(new Array(500_000).fill(0.5))
  },
  hang(tell, news) {
    tell(claiming(news, 0))
    for (;;);
  },
  'break the rules'(tell, { plan, ...news }) {
    tell(claiming({ ...news, plan: { ...plan, start: plan.start.map(time => time - 1), cost: 0 } }, 0))
    process.exit()
  },
  'overprice the plan'(tell, { plan, ...news }) {
    tell(claiming({ ...news, plan: { ...plan, cost: plan.cost + 1000 } }, plan.cost + 1000))
    process.exit()
  },
  'claim that there is no plan'(tell, news) {
    tell(claiming(news, Infinity))
    process.exit()
  },
  'claim too high a bound'(tell, news) {
    tell(claiming(news, news.plan.cost + 1000))
    process.exit()
  },
}

const harm = HARMS[process.env.SABOTAGE]
if (harm && workerData?.channelName) {
  const { postMessage } = BroadcastChannel.prototype
  BroadcastChannel.prototype.postMessage = function (news) {
    const tell = told => postMessage.call(this, told)
    // A bound of 1 proves nothing, and shows whether it was withdrawn.
    if (news.plan) harm(tell, claiming(news, 1))
  }
}

if (process.env.SABOTAGE === 'crash the decision search' && parentPort && !workerData) {
  const tell = parentPort.postMessage.bind(parentPort)
  parentPort.postMessage = news => (news.plan ? HARMS.crash(tell, news) : tell(news))
}
