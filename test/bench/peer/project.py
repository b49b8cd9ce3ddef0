"""Reads a project file as docs/project-file.md describes it, and refuses whatever the model has no rule for."""

from dataclasses import dataclass
from typing import Optional

LABELS = {"id", "name", "km", "lat", "lon", "code", "category", "number", "operator"}
TRAIN = {"calls", "length", "passenger", "brakeLoss", "startLoss"}
CALL = {"station", "stop", "track", "line", "minDwell", "minRun"}


class Unmodelled(Exception):
    pass


@dataclass(eq=False)
class Place:
    """A station or a section."""

    tracks: dict
    clearance: int
    headway: Optional[int] = None
    switches: bool = True
    simultaneous_arrivals: bool = True


@dataclass
class Stay:
    """One event of a train, before it is timed. A station and a section alternate."""

    place: Place
    least: int
    track: Optional[str]
    #: The master's begin and end. An extra train has none.
    master: Optional[tuple]
    station: Optional[str] = None
    stop: bool = False
    direction: Optional[str] = None


@dataclass(eq=False)
class Train:
    id: str
    stays: list
    length: int
    passenger: bool
    brake_loss: int
    start_loss: int
    #: Of an extra train, each (earliest, latest).
    departure: Optional[tuple] = None
    arrival: Optional[tuple] = None

    @property
    def is_extra(self):
        return self.departure is not None


@dataclass(eq=False)
class Closure:
    id: str
    #: The ids of the closed tracks, by place.
    tracks: dict
    duration: int
    start: tuple


def seconds(clock):
    hours, minutes, rest = (*map(int, clock.split(":")), 0)[:3]
    return 3600 * hours + 60 * minutes + rest


def clock(time):
    return f"{time // 3600:02}:{time // 60 % 60:02}:{time % 60:02}"


def only(entry, fields, where):
    for field, value in entry.items():
        if field not in fields and field not in LABELS and value not in ([], {}):
            raise Unmodelled(f'"{field}" of {where}')
    return entry


def window(entry, where, is_closed=True):
    only(entry, {"earliest", "latest"}, where)
    if is_closed and len(entry) < 2:
        raise Unmodelled(f"an open end of {where}")
    return seconds(entry.get("earliest", "0:00")), seconds(entry.get("latest", "9999:00"))


class Project:
    def __init__(self, file):
        parts = {"stations", "sections", "trains", "requests", "policy"}
        only(file, parts | {"format", "version", "date", "timezone"}, "the project")
        policy = only(file.get("policy", {}), {"existing", "early", "maxDelay", "maxPathing"}, "the policy")
        self.is_fixed = policy.get("existing") == "fixed"
        self.early = policy.get("early", False)
        self.max_delay = policy.get("maxDelay")
        self.max_pathing = policy.get("maxPathing")

        self.stations = {each["id"]: read_station(each) for each in file["stations"]}
        self.sections = {each["id"]: read_section(each) for each in file["sections"]}
        self.runs = {}
        for each in file["sections"]:
            self.runs[each["from"], each["to"]] = self.sections[each["id"]], "forward"
            self.runs[each["to"], each["from"]] = self.sections[each["id"]], "backward"

        self.trains = [self.read_master_train(each) for each in file["trains"]]
        self.extras, self.closures = [], []
        for each in file.get("requests", []):
            if each["type"] == "train":
                self.extras.append(self.read_extra_train(each))
            elif each["type"] == "maintenance":
                self.closures.append(self.read_closure(each))
            else:
                raise Unmodelled(f"a {each['type']}")

    def read_master_train(self, entry):
        where = f"train {entry['id']}"
        train = self.read_train(only(entry, TRAIN, where), CALL | {"arrival", "departure"}, where)
        if any(stay.track is None for stay in train.stays):
            raise Unmodelled(f"a call without its tracks, of {where}")
        return train

    def read_extra_train(self, entry):
        where = f"request {entry['id']}"
        train = self.read_train(only(entry, TRAIN | {"type", "departure", "arrival"}, where), CALL, where)
        stations = [call["station"] for call in entry["calls"]]
        if any(before == after for before, after in zip(stations, stations[2:])):
            raise Unmodelled(f"the reversal of {where}")
        train.departure = window(entry.get("departure", {}), f"the departure of {where}")
        train.arrival = window(entry.get("arrival", {}), f"the arrival of {where}", is_closed=False)
        return train

    def read_train(self, entry, call_fields, where):
        calls = [only(call, call_fields, f"a call of {where}") for call in entry["calls"]]
        stays = []
        for index, call in enumerate(calls):
            following = calls[index + 1] if index + 1 < len(calls) else None
            stays.append(self.read_call(call, is_end=index == 0 or following is None))
            if following:
                stays.append(self.read_run(call, following))
        losses = entry.get("brakeLoss", 0), entry.get("startLoss", 0)
        return Train(entry["id"], stays, entry.get("length", 0), entry.get("passenger", True), *losses)

    def read_call(self, call, is_end):
        times = [seconds(call[field]) for field in ("arrival", "departure") if field in call]
        master = (times[0], times[-1]) if times else None
        stop = call.get("stop", False)
        least = 0 if is_end else least_time(call.get("minDwell", None if stop and master else 0), master)
        place = self.stations[call["station"]]
        return Stay(place, least, stated_track(call.get("track"), place, master), master, call["station"], stop)

    def read_run(self, call, following):
        place, direction = self.runs[call["station"], following["station"]]
        master = (seconds(call["departure"]), seconds(following["arrival"])) if "departure" in call else None
        track = stated_track(call.get("line"), place, master)
        return Stay(place, least_time(call.get("minRun"), master), track, master, direction=direction)

    def read_closure(self, entry):
        where = f"request {entry['id']}"
        only(entry, {"type", "closes", "duration", "start"}, where)
        tracks = {}
        for each in entry["closes"]:
            place = self.sections[each["section"]] if "section" in each else self.stations[each["station"]]
            tracks.setdefault(place, set()).update([each["track"]] if "track" in each else place.tracks)
        return Closure(entry["id"], tracks, entry["duration"], window(entry["start"], f"the start of {where}"))


def read_station(entry):
    where = f"station {entry['id']}"
    only(entry, {"tracks", "clearance", "switches", "simultaneousArrivals"}, where)
    return Place(
        {track["id"]: only(track, {"length", "platform"}, f"a track of {where}") for track in entry["tracks"]},
        entry.get("clearance", 30),
        switches=entry.get("switches", True),
        simultaneous_arrivals=entry.get("simultaneousArrivals", True),
    )


def read_section(entry):
    where = f"section {entry['id']}"
    only(entry, {"from", "to", "tracks", "clearance", "headway"}, where)
    tracks = {track["id"]: only(track, {"normal", "oneWay"}, f"a track of {where}") for track in entry["tracks"]}
    return Place(tracks, entry.get("clearance", 30), entry.get("headway"))


def least_time(stated, master):
    """Rule 5: where the master is quicker than a stated minimum, its own time is the minimum."""
    return min(time for time in (stated, master and master[1] - master[0]) if time is not None)


def stated_track(track, place, master):
    """A master train need not name the only track, unless it runs against it, which is then paid for."""
    if track is None and master and len(place.tracks) == 1:
        [(only_id, only_track)] = place.tracks.items()
        return None if "normal" in only_track else only_id
    return track
