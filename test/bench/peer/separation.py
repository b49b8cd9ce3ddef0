"""Rules 1 to 4 at one place: a literal for each order of each pair of events that can meet.

No-overlap can say neither a headway, nor a gap that the master has lowered for one pair. Optional intervals under
no-overlap were tried for the rest, in place of these literals and beside them, and CP-SAT 9.6 was slower with them.
"""

BEGIN, END = 0, 1


def keep_apart(model, place, events):
    for one, other in pairs_that_can_meet(place, events):
        sharing = [(taken, other.tracks[id]) for id, taken in one.tracks.items() if id in other.tracks]
        add_order(model, one, other, track_rule(place, one, other), sharing)
        if one.arrives and other.arrives and not place.simultaneous_arrivals:
            add_order(model, one, other, arrivals_rule(place), [(one.is_present, other.is_present)])


def pairs_that_can_meet(place, events):
    reach = max(place.clearance, place.headway or 0)
    events = sorted(events, key=lambda event: event.begin.low)
    is_fixed = {event: stays_as_in_master(event) for event in events}
    for index, one in enumerate(events):
        for later in range(index + 1, len(events)):
            other = events[later]
            if other.begin.low >= one.end.high + reach:
                break
            if one.owner is not other.owner and (one.stay or other.stay) and not (is_fixed[one] and is_fixed[other]):
                yield one, other


def stays_as_in_master(event):
    times = event.begin, event.end
    is_master = event.stay and event.stay.master
    return is_master and len(event.tracks) == 1 and all(time.low == time.high for time in times)


def track_rule(place, one, other):
    """The gaps that a first event demands of a second, each (edge of the first, edge of the second, least)."""
    follows = place.headway is not None and one.stay and other.stay and one.stay.direction == other.stay.direction
    gaps = [(BEGIN, BEGIN, place.headway), (END, END, place.headway)] if follows else [(END, BEGIN, place.clearance)]
    shared_in_master = one.stay and other.stay and one.stay.track == other.stay.track
    return lambda first, second: eased(gaps, first, second) if shared_in_master else gaps


def arrivals_rule(place):
    return lambda first, second: eased([(BEGIN, BEGIN, place.clearance)], first, second)


def eased(gaps, first, second):
    """Rule 4: where the master keeps the gaps in neither order, its own order needs only what it has."""
    a, b = first.stay.master, second.stay.master
    if not a or not b or a[BEGIN] > b[BEGIN] or all(a[to] - b[edge] >= least for edge, to, least in gaps):
        return gaps
    return [(edge, to, min(least, b[to] - a[edge])) for edge, to, least in gaps]


def add_order(model, one, other, rule, sharing):
    """If both literals of any entry of `sharing` hold, the two events keep the rule in one order or the other."""
    if not sharing:
        return
    orders = []
    for first, second in (one, other), (other, one):
        gaps = [
            ((first.begin, first.end)[edge], (second.begin, second.end)[to], least)
            for edge, to, least in rule(first, second)
        ]
        if all(after.low - before.high >= least for before, after, least in gaps):
            return
        if all(after.high - before.low >= least for before, after, least in gaps):
            orders.append(gaps)
    literals = []
    for gaps in orders:
        literals.append(model.literal(all(after.hint - before.hint >= least for before, after, least in gaps)))
        for before, after, least in gaps:
            model.require(after.value - before.value >= least, literals[-1])
    for both in sharing:
        model.cp.AddBoolOr([each.Not() for each in both if each is not True] + literals)
