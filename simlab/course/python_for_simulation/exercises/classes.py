"""Exercises on classes and inheritance."""

from numbers import Real
from typing import Any

from simlab.checking import Wrong, exercise
from simlab.course.python_for_simulation.exercises._errors import explaining

_ERRORS = {
    r"takes no arguments": (
        "The method that sets an object up must be named __init__, with two underscores on each "
        "side."
    ),
    r"takes \d+ positional": (
        "Every method takes self as its first argument. Python fills it in with the object."
    ),
    r"NameError|UnboundLocalError": (
        "A plain name lasts only while one method runs. To keep a value in the object, or to read "
        "it back, put self. before its name. If you did, check the spelling."
    ),
    r"has no attribute": (
        "The object has nothing of that name. An attribute must first be stored in __init__, with "
        "self. before it, and a method must be indented inside the class."
    ),
    r"object is not callable": "An attribute with the same name as a method hides that method.",
}


class CarPark:
    def __init__(self, spaces: int) -> None:
        self.spaces = spaces
        self.parked = 0
        self.turned_away = 0

    def arrive(self) -> None:
        if self.parked < self.spaces:
            self.parked += 1
        else:
            self.turned_away += 1

    def leave(self) -> None:
        self.parked -= 1


@exercise(
    "car_park",
    hint="__init__ stores three things, each with self. before it. arrive needs an if and an else.",
    solution=CarPark,
    why="The attributes are the state, and the methods are the events that change it.",
)
def judge_car_park(answer: Any) -> None:
    _require_class(answer)
    with explaining(_ERRORS):
        parks = {spaces: answer(spaces) for spaces in (2, 3)}  # both first, to show shared counts
    for spaces, yours in parks.items():
        right, calls = CarPark(spaces), []
        for action in ["", *["arrive"] * 5, "leave", "leave", "arrive"]:
            before = right.parked, right.turned_away
            with explaining(_ERRORS):
                if action:
                    calls.append(f"{action}()")
                    getattr(yours, action)()
                    getattr(right, action)()
                got = yours.parked, yours.turned_away
            if not all(isinstance(count, Real) for count in got):
                raise Wrong("parked and turned_away should be numbers: counts of cars.")
            if got != (right.parked, right.turned_away):
                raise Wrong(
                    f"{_parking_cause(yours, spaces, before, action)}With {spaces} spaces, after "
                    f"{', '.join(calls) or '__init__'}, you have {got[0]} parked and {got[1]} "
                    f"turned away. It should be {right.parked} and {right.turned_away}.".strip()
                )


def _parking_cause(yours: Any, spaces: int, before: tuple[int, int], action: str) -> str:
    if not action:
        shared = "parked" not in vars(yours) and yours.parked
        return "Your car parks share their counts. Keep them in self. " if shared else ""
    if (yours.parked, yours.turned_away) == before:
        return f"{action} changed neither count. To change one, assign to it with self. in front. "
    if yours.parked > spaces:
        return "A car was let into a full car park. It is full when parked equals spaces. "
    return ""


class Line:
    def __init__(self) -> None:
        self.people: list[str] = []
        self.longest = 0

    def join(self, name: str) -> None:
        self.people.append(name)
        self.longest = max(self.longest, len(self.people))


class LimitedLine(Line):
    def __init__(self, room: int) -> None:
        super().__init__()
        self.room = room
        self.lost = 0

    def join(self, name: str) -> None:
        if len(self.people) < self.room:
            super().join(name)
        else:
            self.lost += 1


@exercise(
    "limited_line",
    hint="Each of your two methods calls the parent's of the same name, through super().",
    solution=LimitedLine,
    why="The child adds only the limit. Keeping the people and the record is still Line's job.",
)
def judge_limited_line(answer: Any) -> None:
    _require_class(answer)
    if answer.__bases__ == (object,):
        raise Wrong("Your class has no parent. Name it in brackets: class LimitedLine(Line).")
    errors = {
        r"descriptor .* 'super' object|type object 'super'": "super needs its brackets: super().",
        r"RecursionError": "self.join is your own join, which calls itself. Use super().join.",
        r"\bLine\.\w+\(\) (takes|missing)": (
            "Through super(), Line's __init__ takes nothing and its join takes the name alone: "
            "self is passed for you. Your own __init__ takes self and room."
        ),
        r"attribute '(people|longest)'": (
            "Line's __init__ makes people and longest, and it has not run. "
            "Begin yours with super().__init__()."
        ),
        **_ERRORS,
    }
    names = ["Ann", "Bo", "Cy", "Di", "Ed"]
    for room in (2, 4, 0):
        with explaining(errors):
            line = answer(room)
            for name in names:
                line.join(name)
            people, longest, lost = list(line.people), line.longest, line.lost
        story = f"With room for {room}, five people try to join."
        if people != names[:room]:
            cause = (
                " It is full when its length equals room." if people == names[: room + 1] else ""
            )
            raise Wrong(
                f"{story} Your queue holds {people}, and should hold {names[:room]}.{cause}"
            )
        if longest != room:
            raise Wrong(
                f"{story} Your longest is {longest}, and should be {room}. Line's join keeps that "
                "record, so let it do the joining: super().join(name)."
            )
        if lost != len(names) - room:
            raise Wrong(
                f"{story} Your lost is {lost}, and should be {len(names) - room}. Start it at 0, "
                "and add 1 to self.lost only when the queue is full."
            )


def _require_class(answer: Any) -> None:
    if not isinstance(answer, type):
        raise Wrong("Pass the class itself, with no brackets after its name.")
