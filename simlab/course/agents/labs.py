"""Labs for lesson 27, agents."""

import random

import numpy as np

from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, THIRD
from simlab.widgets import Lab, choice, slider
from simlab.widgets.animation import film

BETA, GAMMA = 1.67, 0.443
SUSCEPTIBLE, INFECTIOUS, RECOVERED, VACCINATED = 0, 1, 2, 3
HEALTH = {"susceptible": f"{THIRD}44", "infectious": ALERT, "recovered": f"{SERVING}99"}
NEIGHBOURS = [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]
EMPTY, HARE, LYNX = 0, 1, 2


class Town:
    def __init__(self, side: int, far: float, seed: int, step: float = 0.25) -> None:
        self.side, self.far, self.step = side, far, step
        self.rng = random.Random(seed)
        self.grid = np.full((side, side), SUSCEPTIBLE)
        self.cases: list[tuple[int, int]] = []
        self.infect(side // 2, side // 2)

    def infect(self, row: int, column: int) -> None:
        if self.grid[row, column] == SUSCEPTIBLE:
            self.grid[row, column] = INFECTIOUS
            self.cases.append((row, column))

    def recover(self, row: int, column: int) -> None:
        self.grid[row, column] = RECOVERED

    def contact(self, row: int, column: int) -> tuple[int, int]:
        if self.rng.random() < self.far:
            return self.rng.randrange(self.side), self.rng.randrange(self.side)
        down, across = self.rng.choice(NEIGHBOURS)
        return (row + down) % self.side, (column + across) % self.side

    def advance(self) -> None:
        acting, self.cases = self.cases, []
        for row, column in acting:
            u = self.rng.random()
            if u < GAMMA * self.step:
                self.recover(row, column)
            else:
                self.cases.append((row, column))
                if u < (GAMMA + BETA) * self.step:
                    self.infect(*self.contact(row, column))

    def run(self) -> np.ndarray:
        frames = [self.grid.copy()]
        while self.cases:
            self.advance()
            frames.append(self.grid.copy())
        return np.array(frames)


class VaccinatedTown(Town):
    def __init__(self, side: int, far: float, seed: int, doses: int, ring: bool) -> None:
        super().__init__(side, far, seed)
        self.doses = doses
        while self.doses > 0 and not ring:
            self.vaccinate(self.rng.randrange(side), self.rng.randrange(side))

    def vaccinate(self, row: int, column: int) -> None:
        if self.doses > 0 and self.grid[row, column] == SUSCEPTIBLE:
            self.grid[row, column] = VACCINATED
            self.doses -= 1

    def recover(self, row: int, column: int) -> None:
        super().recover(row, column)
        if self.doses > 0:
            for down in range(-3, 4):
                for across in range(-3, 4):
                    self.vaccinate((row + down) % self.side, (column + across) % self.side)


def epidemic(far: float, vaccine: int, ring: bool, seed: int = 8) -> tuple:
    frames = VaccinatedTown(60, far, seed, doses=36 * vaccine, ring=ring).run()
    ill = (frames == INFECTIOUS).sum(axis=(1, 2))
    cases = (frames[-1] == RECOVERED).sum()
    return film(frames, HEALTH | {"vaccinated": SIMULATED}), {
        "Cases in all": cases,
        "Most infectious at once": ill.max(),
        "Day of that peak": ill.argmax() / 4,
        "Doses used": (frames[-1] == VACCINATED).sum(),
        "note": cases < 20 and "This outbreak died out early. Try another seed too.",
    }


def grid_epidemic() -> Lab:
    return Lab(
        epidemic,
        title="An epidemic in a town of 3,600. Four steps make a day.",
        far=slider("Fraction of contacts that are far away", 0.0, 1.0, 0.01, value=0.0),
        vaccine=slider("Doses of vaccine (% of the town)", 0, 80, 5, value=0),
        ring=choice("Give them", {"at random, in advance": False, "in a ring": True}),
    )


def next_forest(
    grid: np.ndarray, birth: float, catch: float, death: float, far: float, rng: np.random.Generator
) -> np.ndarray:
    shifted = [np.roll(grid, shift, axis=(0, 1)) for shift in NEIGHBOURS]
    near = np.choose(rng.integers(8, size=grid.shape, dtype=np.int32), shifted)
    anywhere = rng.permutation(grid.ravel()).reshape(grid.shape)
    seen = np.where(rng.random(grid.shape) < far, anywhere, near)
    u, new = rng.random(grid.shape), grid.copy()
    new[(grid == EMPTY) & (seen == HARE) & (u < birth)] = HARE
    new[(grid == HARE) & (seen == LYNX) & (u < catch)] = LYNX
    new[(grid == LYNX) & (u < death)] = EMPTY
    return new


def forest(far: float, birth: float, death: float, seed: int = 12) -> tuple:
    rng, catch = np.random.default_rng(seed), 0.9
    frames = [rng.choice(3, size=(60, 60), p=[0.75, 0.15, 0.1])]
    for _ in range(160):
        frames.append(next_forest(frames[-1], birth, catch, death, far, rng))
    late = np.array(frames[80:])
    hares = death / catch
    lynxes = birth * (1 - hares) / (birth + catch)
    colours = {"empty": f"{MUTED}22", "hares": SIMULATED, "lynxes": SECOND}
    return film(frames, colours), {
        "Mean hares, from step 80": (round(3600 * (late == HARE).mean()), round(3600 * hares)),
        "Mean lynxes, from step 80": (round(3600 * (late == LYNX).mean()), round(3600 * lynxes)),
        "note": LYNX not in frames[-1] and "The lynxes have died out.",
    }


def grid_ecosystem() -> Lab:
    return Lab(
        forest,
        title="Hares and lynxes in a forest of 3,600 cells",
        far=slider("Fraction of looks that are far away", 0.0, 1.0, 0.05, value=0.0),
        birth=slider("Probability that a hare breeds", 0.1, 1.0, 0.05, value=0.3),
        death=slider("Probability that a lynx dies", 0.05, 0.7, 0.05, value=0.15),
    )
