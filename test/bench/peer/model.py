"""The rules of docs/rules.md as a CP-SAT model. This has each train's own rules, and separation.py the rest."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Optional

from ortools.sat.python import cp_model

from project import Unmodelled
from separation import keep_apart

#: The default weights. A second of deviation or of travel costs 1.
TRACK_CHANGE = 300
#: More than any plan costs, so that placing one more train comes first.
UNPLACED = 10**8


@dataclass
class Time:
    """A variable or a constant, with its bounds and its value in the hint."""

    value: Any
    low: int
    high: int
    hint: int


@dataclass(eq=False)
class Event:
    owner: Any
    begin: Time
    end: Time
    #: A literal for each track that it may take. A closure takes all of its tracks.
    tracks: dict
    stay: Optional[Any] = None
    arrives: bool = False
    is_present: Any = True


class Model:
    def __init__(self, project, reach, earlier=None):
        """The hint is the `earlier` result of `read`, or else the master with no extra train."""
        self.project, self.reach, self.earlier = project, reach, earlier or {}
        self.cp = cp_model.CpModel()
        self.costs = []
        self.placed = {train: self.literal(train in self.earlier) for train in project.extras}
        self.events = {train: self.add_train(train) for train in project.trains + project.extras}
        self.starts = {closure: self.add_start(closure) for closure in project.closures}

        at_place = defaultdict(list)
        for event in (event for events in self.events.values() for event in events):
            at_place[event.stay.place].append(event)
        for closure, start in self.starts.items():
            end = Time(*(part + closure.duration for part in vars(start).values()))
            for place, tracks in closure.tracks.items():
                at_place[place].append(Event(closure, start, end, dict.fromkeys(sorted(tracks), True)))
        for place, events in at_place.items():
            keep_apart(self, place, events)

        self.costs += [UNPLACED * (1 - placed) for placed in self.placed.values()]
        self.cp.Minimize(cp_model.LinearExpr.Sum(self.costs))

    def literal(self, hint):
        literal = self.cp.NewBoolVar("")
        self.cp.AddHint(literal, hint)
        return literal

    def time(self, low, high, hint):
        if low == high:
            return Time(low, low, low, low)
        hint = min(max(hint, low), high)
        variable = self.cp.NewIntVar(low, high, "")
        self.cp.AddHint(variable, hint)
        return Time(variable, low, high, hint)

    def require(self, condition, *given):
        """A linear constraint that holds if all the given literals do. Any of them may be a constant."""
        if condition is not True and not any(each is False for each in given):
            self.cp.Add(condition).OnlyEnforceIf([each for each in given if each is not True])

    def add_start(self, closure):
        return self.time(*closure.start, self.earlier.get(closure, closure.start[0]))

    def add_train(self, train):
        is_free = train.is_extra or train in self.reach.free
        hints = self.earlier.get(train) or [(stay.master and stay.master[0], stay.track) for stay in train.stays]
        times = self.add_times(train, is_free, [time for time, _ in hints])
        events = [
            Event(train, begin, end, {stay.track: True}, stay, index > 0 and bool(stay.station))
            for index, (stay, begin, end) in enumerate(zip(train.stays, times, times[1:]))
        ]
        if not is_free:
            return events
        for event, (_, track) in zip(events, hints):
            event.is_present = self.placed.get(train, True)
            self.choose_track(event, track)
        self.limit_durations(train, events)
        for index in range(0, len(events), 2):
            if not events[index].stay.place.switches:
                self.keep_to_one_track(events[max(0, index - 1) : index + 2])
        return events

    def add_times(self, train, is_free, hints):
        """The begin of each stay and the end of the last. The first and the last stay are instants."""
        if train.is_extra:
            times = self.add_extra_times(train, hints)
        elif is_free and not self.project.is_fixed:
            times = self.add_movable_times(train, hints)
        else:
            times = [self.time(stay.master[0], stay.master[0], None) for stay in train.stays[1:]]
        return [times[0], *times, times[-1]]

    def add_movable_times(self, train, hints):
        """Rule 9, and the cost of deviation."""
        times = []
        for before, stay, hint in zip(train.stays, train.stays[1:], hints[1:]):
            master = low = stay.master[0]
            if times and not before.stop:
                low = max(master - self.reach.most_early, times[-1].low + before.least)
            high = master + self.reach.most_delay
            if low == master:
                times.append(self.time(low, high, hint))
                self.costs.append(times[-1].value - master)
            else:
                late = self.time(0, high - master, hint - master).value
                early = self.time(0, master - low, master - hint).value
                is_early = self.literal(hint < master)
                self.require(late == 0, is_early)
                self.require(early == 0, is_early.Not())
                times.append(self.time(low, high, hint))
                self.require(times[-1].value == master + late - early)
                self.costs += [late, early]
        return times

    def add_extra_times(self, train, hints):
        """Rule 11, and the cost of travel."""
        spans = self.reach.spans_of_extra(train)[1:-1]
        spans[0] = spans[0][0], min(spans[0][1], train.departure[1])
        spans[-1] = max(spans[-1][0], train.arrival[0]), spans[-1][1]
        if any(low > high for low, high in spans):
            raise Unmodelled(f"windows that request {train.id} cannot keep")
        least, placed = sum(stay.least for stay in train.stays), self.placed[train]
        hints = [hint or low for hint, (low, _) in zip(hints[1:], spans)]
        # CP-SAT tries variables in the order of their making, each at its least, so the one that costs comes first.
        lost = self.time(0, spans[-1][1] - spans[0][0] - least, hints[-1] - hints[0] - least).value
        times = [self.time(*span, hint) for span, hint in zip(spans, hints)]
        self.require(times[-1].value - times[0].value == least + lost, placed)
        self.require(lost == 0, placed.Not())
        self.costs.append(least * placed + lost)
        return times

    def choose_track(self, event, hint):
        """Rules 8 and 10, and the cost of a change of track."""
        train, stay = event.owner, event.stay
        own = None if train.is_extra else stay.track
        if own is not None and self.project.is_fixed and stay.stop:
            return
        usable = [id for id, track in stay.place.tracks.items() if id == own or may_use(train, stay, track)]
        if len(usable) == 1:
            event.tracks = {usable[0]: event.is_present}
        else:
            event.tracks = {id: self.literal(id == hint) for id in usable}
            self.require(sum(event.tracks.values()) == event.is_present)
        for id, taken in event.tracks.items():
            track = stay.place.tracks[id]
            if id != own and is_too_short(train, track):
                self.require(event.end.value == event.begin.value, taken)
            if id != stay.track and (stay.track is not None or is_against(stay, track)):
                self.costs.append(TRACK_CHANGE * taken)

    def limit_durations(self, train, events):
        """Rules 5 to 7."""
        halts = [0] * len(events)
        for index in range(2, len(events) - 1, 2):
            event, stay = events[index], events[index].stay
            dwell = event.end.value - event.begin.value
            self.require(dwell >= stay.least)
            is_planned = stay.stop or (stay.master and stay.master[1] > stay.master[0])
            if train.brake_loss + train.start_loss > 0 and not is_planned:
                halts[index] = halt = self.literal(event.end.hint > event.begin.hint)
                self.require(dwell >= 1, halt)
                self.require(dwell == 0, halt.Not())
        for index in range(1, len(events), 2):
            event, stay = events[index], events[index].stay
            losses = train.start_loss * halts[index - 1] + train.brake_loss * halts[index + 1]
            run = event.end.value - event.begin.value - losses
            self.require(run >= stay.least)
            if self.project.max_pathing is not None:
                usual = stay.master[1] - stay.master[0] if stay.master else stay.least
                self.require(run <= usual + self.project.max_pathing, event.is_present)

    def keep_to_one_track(self, events):
        """Rule 8, at a station without switches: one id throughout, unless all are the master's."""
        is_changed = True
        if not events[0].owner.is_extra and len({event.stay.track for event in events}) > 1:
            is_changed = self.literal(False)
            for event in events:
                self.require(event.tracks[event.stay.track] == 1, is_changed.Not())
        for one, other in zip(events, events[1:]):
            for id in {**one.tracks, **other.tracks}:
                self.require(one.tracks.get(id, 0) == other.tracks.get(id, 0), is_changed)

    def read(self, solver):
        """The start of each closure, and for each train that runs, the begin and the track of each stay."""

        def value(each):
            return each if isinstance(each, int) else solver.Value(each)

        plan = {closure: value(start.value) for closure, start in self.starts.items()}
        for train, events in self.events.items():
            if value(self.placed.get(train, True)):
                plan[train] = [
                    (value(event.begin.value), next(id for id, taken in event.tracks.items() if value(taken)))
                    for event in events
                ]
        return plan


def is_too_short(train, track):
    return train.length > track.get("length", train.length)


def is_against(stay, track):
    return track.get("normal", stay.direction) != stay.direction


def may_use(train, stay, track):
    if stay.direction:
        return not (track.get("oneWay") and is_against(stay, track))
    lacks_platform = train.passenger and not track.get("platform", True)
    return not (stay.stop and (lacks_platform or is_too_short(train, track)))
