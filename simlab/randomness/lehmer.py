"""Lehmer generators, including the two that the textbooks' programs use."""

from simlab import _checks

_PRIME = 2**31 - 1


class Lehmer:
    """The sequence z ← multiplier · z mod modulus, starting from z = seed.

    With a prime modulus z is never 0. If the multiplier shares a factor with the modulus, z may
    fall to 0 and stay there: bad generators are allowed, so that they can be studied.
    """

    def __init__(self, multiplier: int, modulus: int, seed: int = 1) -> None:
        _checks.whole("modulus", modulus, least=2)
        for name, value in [("multiplier", multiplier), ("seed", seed)]:
            _checks.whole(name, value)
            if value >= modulus:
                raise ValueError(f"{name} must be less than the modulus {modulus}, not {value}")
        self.multiplier, self.modulus, self.z = int(multiplier), int(modulus), int(seed)

    @staticmethod
    def park_miller(seed: int = 1, stream: int = 0) -> "Lehmer":
        """Park and Miller's generator, with the streams that Leemis and Park give it."""
        _checks.whole("stream", stream, least=0)
        generator = Lehmer(48271, _PRIME, seed)
        generator.z = generator.z * pow(22925, int(stream), _PRIME) % _PRIME
        return generator

    @staticmethod
    def law_kelton(stream: int = 1) -> "Lehmer":
        """Law and Kelton's generator. Each stream starts 100,000 numbers after the one before."""
        _checks.whole("stream", stream)
        multiplier = 630360016
        jump = pow(multiplier, 100_000 * (int(stream) - 1), _PRIME)
        return _LawKelton(multiplier, _PRIME, 1973272912 * jump % _PRIME)

    def random(self) -> float:
        """Move on to the next z, and return it scaled to the range from 0 to 1."""
        self.z = self.multiplier * self.z % self.modulus
        return self._scaled()

    def _scaled(self) -> float:
        return self.z / self.modulus

    def __repr__(self) -> str:
        return f"<Lehmer: z ← {self.multiplier}·z mod {self.modulus}, now at z = {self.z}>"


class _LawKelton(Lehmer):
    def _scaled(self) -> float:
        # The top 24 bits, made odd: exact in single precision, and never 0.
        return ((self.z >> 7) | 1) / 2**24
