"""The lab that plays on the front page. Times are in minutes."""

from collections.abc import Iterator

import simlab as sl
from simlab import labs


class Cafe(sl.ProcessSimulation):
    def __init__(self, customers: int, baristas: int, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("interarrival", sl.Exponential(mean=60 / customers))
        self.choice = self.sampler("choice", sl.Uniform(0, 1))
        self.paying = self.sampler("paying", sl.Uniform(0.5, 1.3))
        self.brewing = self.sampler("brewing", sl.Uniform(1.5, 4.0))
        self.tables = self.sampler("tables", sl.Uniform(8, 20))
        self.cashier = sl.Resource(self)
        self.baristas = sl.Resource(self, baristas)
        self.start(self.door)

    def door(self) -> Iterator[object]:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.customer, "stays" if self.choice() < 0.5 else "takes away")

    def customer(self, kind: str) -> Iterator[object]:
        yield self.cashier.seize()
        yield self.hold(self.paying())
        self.cashier.release()

        yield self.baristas.seize()
        yield self.hold(self.brewing())
        self.baristas.release()

        if kind == "stays":
            yield self.hold(self.tables())


def morning(customers: int, baristas: int) -> tuple[object, dict[str, str]]:
    cafe = Cafe(customers, baristas, seed=1)
    animation = labs.animate(cafe, until=240, clock="07:00")
    delays = cafe.report().mean_delay
    return animation, {
        "Mean delay to pay": f"{delays['cashier']:.1f} min",
        "Mean delay for a barista": f"{delays['baristas']:.1f} min",
    }


def saved_lab() -> str:
    """What `save` would write, less the page round it."""
    lab = labs.Lab(
        morning,
        customers=labs.slider("Customers an hour", 40, 70, 10, value=60),
        baristas=labs.slider("Baristas", 2, 5, value=3),
    )
    return lab._saved({"customers": range(40, 71, 10), "baristas": range(2, 6)})
