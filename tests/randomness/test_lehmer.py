import pytest

import simlab as sl
from tests.support import lesson_code, printed


def advanced(generator, draws):
    for _ in range(draws):
        generator.random()
    return generator


def test_park_and_millers_known_answer():
    generator = advanced(sl.Lehmer.park_miller(1), 9999)
    assert generator.random() == 399268537 / (2**31 - 1)
    assert generator.z == 399268537


def test_law_and_keltons_first_numbers():
    generator = sl.Lehmer.law_kelton(stream=1)
    assert generator.z == 1973272912
    for number in ["0.40052789", "0.61358541", "0.43359703"]:
        assert generator.random() == printed(number)


def test_each_stream_starts_100000_draws_after_the_one_before():
    assert sl.Lehmer.law_kelton(2).z == advanced(sl.Lehmer.law_kelton(1), 100_000).z == 281629770
    assert sl.Lehmer.law_kelton(8).z == advanced(sl.Lehmer.law_kelton(7), 100_000).z


def test_only_the_primitive_roots_of_13_have_a_full_period():
    def period(generator):
        return len({generator.random() for _ in range(13)})

    assert [a for a in range(1, 13) if period(sl.Lehmer(a, 13)) == 12] == [2, 6, 7, 11]


def test_a_bad_generator_falls_to_zero_and_stays_there():
    generator = sl.Lehmer(2, 8)
    assert [generator.random() for _ in range(4)] == [2 / 8, 4 / 8, 0, 0]


def test_the_lessons_generator_gives_the_known_answer():
    assert lesson_code("02", "import math", "modulus =")["zs"][9999] == 399268537


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sl.Lehmer(3, 1), "modulus must be a whole number, 2 or more"),
        (lambda: sl.Lehmer(0, 13), "multiplier must be a whole number"),
        (lambda: sl.Lehmer(2.5, 13), "multiplier must be a whole number"),
        (lambda: sl.Lehmer(13, 13), "multiplier must be less than the modulus"),
        (lambda: sl.Lehmer.park_miller(0), "seed must be a whole number, 1 or more"),
        (lambda: sl.Lehmer.park_miller(2**31 - 1), "seed must be less than the modulus"),
        (lambda: sl.Lehmer.law_kelton(0), "stream must be a whole number"),
    ],
)
def test_impossible_parameters_are_refused_by_name(make, message):
    with pytest.raises(ValueError, match=message):
        make()
