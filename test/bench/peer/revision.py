"""Writes a plan as a revision file, for the rules to judge."""

from project import clock


def revision_of(project, plan, cost):
    """`plan` is a result of `Model.read`."""

    def calls_of(train):
        stays = plan[train]
        for index in range(0, len(stays), 2):
            call = {"station": train.stays[index].station, "track": stays[index][1]}
            if index > 0:
                call["arrival"] = clock(stays[index][0])
            if index + 1 < len(stays):
                call["departure"], call["line"] = clock(stays[index + 1][0]), stays[index + 1][1]
            yield call

    return {
        "format": "railslot-revision",
        "version": 1,
        "status": "feasible",
        "cost": cost,
        "trains": [{"id": t.id, "calls": list(calls_of(t))} for t in project.trains + project.extras if t in plan],
        "closures": [
            {"id": each.id, "start": clock(plan[each]), "end": clock(plan[each] + each.duration)}
            for each in project.closures
        ],
        "unplaced": [{"id": train.id, "reason": "Left out."} for train in project.extras if train not in plan],
    }
