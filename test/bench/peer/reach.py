"""How much of the timetable the model leaves free. Trains far from every request keep their times and tracks."""

from collections import defaultdict
from itertools import accumulate

#: In seconds, at first: how late and how early a master train may be, and how long an extra one may wait.
MOST_DELAY, MOST_EARLY, MOST_WAIT = 900, 120, 1800
#: A train is freed if it comes this close to a request, or to a train that a plan has changed.
MARGIN = 300


class Reach:
    def __init__(self, project):
        self.project = project
        self.scale = 1
        #: With early running CP-SAT's first plans are far worse, so it begins without.
        self.withholds_early = project.early and not project.is_fixed
        self.free = set()
        self.free_near(self.requested())

    @property
    def most_delay(self):
        if self.project.is_fixed:
            return 0
        allowed = self.project.max_delay
        return MOST_DELAY * self.scale if allowed is None else min(allowed, MOST_DELAY * self.scale)

    @property
    def most_early(self):
        return MOST_EARLY * self.scale if self.project.early and not self.withholds_early else 0

    def widen(self, plan):
        """Frees the trains that hem in the best plan so far. Where there are none, it allows more time."""
        if self.withholds_early:
            self.withholds_early = False
        elif not plan or not self.free_near(self.changed_by(plan)):
            self.scale *= 2
            self.free_near(self.requested())

    def requested(self):
        for closure in self.project.closures:
            for place in closure.tracks:
                yield place, closure.start[0], closure.start[1] + closure.duration + self.most_delay
        for train in self.project.extras:
            spans = self.spans_of_extra(train)
            for stay, (begin, _), (_, end) in zip(train.stays, spans, spans[1:]):
                yield stay.place, begin, end

    def changed_by(self, plan):
        for train in self.free:
            ends = [begin for begin, _ in plan[train][1:] + plan[train][-1:]]
            for stay, (begin, track), end in zip(train.stays, plan[train], ends):
                if (begin, end) != stay.master or track != stay.track:
                    yield stay.place, begin, end

    def free_near(self, occupations):
        """Whether there was any train to free."""
        busy = defaultdict(list)
        for place, begin, end in occupations:
            busy[place].append((begin - MARGIN, end + MARGIN))

        def is_near(stay):
            return any(begin <= stay.master[1] and stay.master[0] <= end for begin, end in busy.get(stay.place, ()))

        near = [train for train in self.project.trains if train not in self.free and any(map(is_near, train.stays))]
        self.free.update(near)
        return bool(near)

    def spans_of_extra(self, train):
        """The earliest and the latest begin of each stay of an extra train, and of the end of the last."""
        elapsed = [0, *accumulate(stay.least for stay in train.stays)]
        last = min(train.arrival[1] - elapsed[-1], train.departure[1] + MOST_WAIT * self.scale)
        return [(train.departure[0] + so_far, last + so_far) for so_far in elapsed]
